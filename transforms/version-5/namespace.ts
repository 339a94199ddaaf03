import {
  accessOf,
  assignmentTo,
  bindingOf,
  endOf,
  memberName,
  startOf,
  WHOLE,
  type FindingKind,
  type Script,
  type t,
  type Transform,
} from "../../src/authoring.ts";

export const notExported: FindingKind = {
  id: "not-on-can",
  message:
    '"can" is now an ES module, which {problem}. Import the single package, or the object itself from can-namespace.',
};

/** What the namespace and the ES module call by different names. */
const EXPORTED_AS = new Map([
  ["Bind", "bind"],
  ["HTMLParser", "viewParser"],
  ["List", "CanList"],
  ["Map", "CanMap"],
  ["autorender", "viewAutorender"],
  ["domEventEnter", "enterEvent"],
  ["domEventRadioChange", "radioChangeEvent"],
  ["encoder", "attributeEncoder"],
  ["frag", "fragment"],
  ["nodeLists", "nodeList"],
  ["view.Scope", "Scope"],
  ["view.callbacks", "viewCallbacks"],
]);

const NOT_EXPORTED = /^(Symbol|dataTypes|dev|domDataState|global|import|joinURIs|stacheHelpers|types|view)$/;

function migrateUse(script: Script, use: t.Node): void {
  const access = accessOf(use);
  const name = memberName(access);
  if (!access || name === undefined) return;
  const inner = name === "view" ? accessOf(access) : undefined;
  const exported = EXPORTED_AS.get(inner ? `view.${memberName(inner)}` : name);
  if (assignmentTo(access)) script.report(access, notExported, { problem: "cannot be assigned to" });
  else if (exported) script.replace({ start: endOf(use), end: endOf(inner ?? access) }, `.${exported}`);
  else if (NOT_EXPORTED.test(name)) script.report(access, notExported, { problem: `does not export ${name}` });
}

export const namespace: Transform = {
  name: "can/es-module",
  version: 5,
  summary: 'Takes the can namespace from "can" as an ES module, which has no default export',
  script(script) {
    for (const record of script.imports.ofCan) {
      if (
        !/^can(\/(all|es|legacy)(\.js)?)?$/.test(record.specifier) ||
        script.project.resolve(script.file, record.specifier)
      )
        continue;
      const whole = record.names.filter(({ imported }) => imported === "default" || imported === WHOLE);
      const isLegacyOfFive = record.specifier.includes("legacy") && whole.length === 0;
      if (record.specifier !== "can" && !isLegacyOfFive) script.imports.move(record, "can");
      for (const { local, imported } of whole) {
        if (imported === "default" && record.form === "import") {
          if (record.names.length > 1) script.report(record.node, notExported, { problem: "has no default export" });
          else
            script.replace(
              { start: startOf(record.node), end: startOf(record.literal) },
              `import * as ${local.name} from `,
              { optional: true },
            );
        }
        for (const use of bindingOf(local)?.references ?? []) migrateUse(script, use);
      }
    }
  },
};
