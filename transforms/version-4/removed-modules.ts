import { attributesOf, externalSpecifier, type Transform } from "../../src/authoring.ts";
import { canReplaceImport } from "../compat/replace-import.ts";
import { FINDINGS } from "./findings.ts";
import { backupPlugin } from "./plugins.ts";

const HREF_ADVICE = 'Write href="{{routeUrl(…)}}" with can-stache-route-helpers.';

/** The modules without a successor that a rewrite could reach, and what to use. */
const REMOVED = new Map([
  ["can-connect/can/model/model", "Connect a DefineMap with can-connect/can/base-map."],
  ["can-ejs", "Rewrite its templates in stache."],
  ["can-element", "Use can-component."],
  ["can-event/async/async", "Use can-queues."],
  ["can-event/lifecycle/lifecycle", "Use can-event-queue/map/map."],
  ["can-map-backup", "Make the type a DefineMap, and use can-define-backup."],
  ["can-view-href", HREF_ADVICE],
]);

export const removedModules: Transform = {
  name: "can/removed-in-4",
  version: 4,
  summary: "Marks the packages that CanJS 4 does without",
  script(script) {
    for (const record of script.imports.ofCan) {
      const name = externalSpecifier(script, record.specifier) ?? "";
      if (name === "can-map-backup" && script.project.runs(backupPlugin.name) && canReplaceImport(record)) continue;
      const advice = REMOVED.get(name);
      if (advice) script.report(record.literal, FINDINGS.removedPackage, { name, advice });
    }
  },
  template(template) {
    for (const attribute of template.elements.flatMap(attributesOf).filter(({ name }) => name === "can-href"))
      template.report(attribute, FINDINGS.removedPackage, { name: "can-href", advice: HREF_ADVICE });
  },
};
