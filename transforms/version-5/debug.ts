import { accessOf, bindingOf, memberName, WHOLE, type FindingKind, type Transform } from "../../src/authoring.ts";
import { isPastFour } from "../common/era.ts";
import { importsOf, isBare } from "../common/references.ts";
import { addSetup, blockOf } from "../common/setup.ts";

export const drawGraph: FindingKind = {
  id: "debug-draw-graph",
  message: "can-debug no longer draws graphs. Use the CanJS Devtools, or logWhatChangesMe.",
};

export const debug: Transform = {
  name: "can-debug/call",
  version: 5,
  summary: "can-debug exports a function, which turns debugging on and returns the tools",
  script(script) {
    for (const record of importsOf(script, "can-debug").filter(({ literal }) => !script.isIgnored(literal))) {
      if (isBare(record)) {
        if (isPastFour(script)) continue;
        script.imports.remove(record);
        const enable = script.imports.module("can-debug", "enableDebug", blockOf(script, record));
        addSetup(script, record, `${enable ?? ""}()${script.style.semi}`);
        continue;
      }
      const whole = record.names.filter(
        ({ imported }) => imported === "default" || (imported === WHOLE && record.form !== "import"),
      );
      const uses = whole.flatMap(({ local }) => bindingOf(local)?.references ?? []);
      const isReadAtOnce = record.form === "require" && (accessOf(record.node) ?? whole.length < record.names.length);
      for (const use of uses.filter(accessOf)) {
        script.after(use, "()");
        if (memberName(accessOf(use)) === "drawGraph") script.report(use, drawGraph);
      }
      if (isReadAtOnce) script.after(record.node, "()");
    }
  },
};
