import {
  canName,
  hasMappedCan,
  isBundle,
  isMember,
  type FindingKind,
  type Script,
  type Transform,
} from "../../../src/authoring.ts";
import { renameMember } from "../../common/members.ts";
import { importsOf, redirect, referencesTo, release, replaceReference } from "../../common/references.ts";

export const removedExport: FindingKind = { id: "removed-export", message: "CanJS 6 has no {name}. {advice}" };

/** The names of `"can"` that have another name in CanJS 6. */
const RENAMED_EXPORTS = {
  DefineArray: "ObservableArray",
  DefineObject: "ObservableObject",
  StacheDefineElement: "StacheElement",
};

const RENAMED_METHODS = {
  "domMutate.onInsertion": "onConnected",
  "domMutate.onNodeInsertion": "onNodeConnected",
  "domMutate.onNodeRemoval": "onNodeDisconnected",
  "domMutate.onRemoval": "onDisconnected",
};

const FEATHERS =
  "can-connect-feathers is made for CanJS 5's can-connect: install it yourself and test it, or call the service another way.";
const OWN_TEARDOWN = "Use Reflect.onValue, and stop in domMutate.onNodeDisconnected.";

/** What has no successor, with what to do. */
const REMOVED = {
  connectFeathers: FEATHERS,
  "viewLive.listen": OWN_TEARDOWN,
  "viewLive.setup": OWN_TEARDOWN,
  "viewLive.replace": "Use the DOM's replaceWith.",
  "viewLive.getParentNode": "Read the node's parentNode.",
};

const VALIDATE = { name: "defineValidateValidatejs", module: "can-define-validate-validatejs" };

/** The package still works with CanJS 6, but `"can"` no longer exports it. */
function importValidation(script: Script): void {
  const hasBundle = hasMappedCan(script.file) || script.imports.ofCan.some(({ specifier }) => isBundle(specifier));
  for (const reference of referencesTo(script, VALIDATE.name).filter((one) => !script.isIgnored(one))) {
    const local = hasBundle ? undefined : script.imports.module(VALIDATE.module, "validateDefinitions", reference);
    if (local) replaceReference(reference, local);
    else
      script.report(reference, removedExport, {
        name: VALIDATE.name,
        advice: `Install and import ${VALIDATE.module}.`,
      });
  }
}

export const removedNames: Transform = {
  name: "can/removed-names",
  version: 6,
  summary: "Replaces or reports what CanJS 5 exported and CanJS 6 does not",
  script(script) {
    for (const [old, name] of Object.entries(RENAMED_EXPORTS)) {
      for (const reference of referencesTo(script, old)) redirect(reference, name);
    }
    for (const [old, name] of Object.entries(RENAMED_METHODS)) {
      for (const reference of referencesTo(script, old).filter(isMember)) renameMember(reference, name);
    }
    for (const [name, advice] of Object.entries(REMOVED)) {
      for (const reference of referencesTo(script, name)) script.report(reference, removedExport, { name, advice });
    }
    importValidation(script);
    // It used to be installed with `can`.
    if (importsOf(script, VALIDATE.module).length > 0) script.file.changes.packages.add(VALIDATE.module);
    const gone = [...Object.keys(RENAMED_EXPORTS), VALIDATE.name, "connectFeathers"];
    for (const record of importsOf(script, "can")) {
      for (const { local } of record.names) if (gone.includes(canName(local) ?? "")) release(local);
    }
    for (const { imported, from } of script.module.reexports) {
      if (importsOf(script, "can").includes(from) && [...gone, "nodeList"].includes(imported))
        script.report(from.node, removedExport, { name: imported, advice: "Stop exporting it." });
    }
  },
};
