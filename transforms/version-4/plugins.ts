// can-jquery and can-map-backup patched CanJS 3 as they loaded, and have no later release.
import { join, startOf, type ModuleImport, type Script, type Transform } from "../../src/authoring.ts";
import { importsOf } from "../common/references.ts";
import { acrossApp } from "../common/related.ts";
import { addSetup, blockOf } from "../common/setup.ts";
import { useHelper, useRepair, type Part } from "../compat/index.ts";
import { jQueryElements, jQueryEvents, jQueryRemoval, jQueryViewModel } from "../compat/parts/retired/can-jquery.ts";
import { mapBackup } from "../compat/parts/retired/map-backup.ts";
import { canReplaceImport, dropPlugin } from "../compat/replace-import.ts";

const viewModelCalls = acrossApp((script) => script.methodCalls("viewModel"));

const calledOnLoad = (helper: Part): Part => ({
  name: `call-${helper.name
    .replace(/jQuery/i, "Jquery")
    .replace(/[A-Z]/g, "-$&")
    .toLowerCase()}`,
  kind: "repair",
  about: "It must be in place before the app's own modules run.",
  needs: [helper],
  source: `${helper.name}();`,
});

/** Whether some of the project's code runs after an import has loaded, and before the script's own statements. */
const precedesOwnModule = (script: Script, plugin: ModuleImport): boolean =>
  script.module.imports.some(
    ({ literal, specifier, form }) =>
      startOf(literal) > startOf(plugin.literal) &&
      form !== "dynamic" &&
      (script.project.resolve(script.file, specifier)?.scripts.length ?? 0) > 0,
  );

export const jQueryPlugin: Transform = {
  name: "can-jquery/compat",
  version: 4,
  summary: "The compatibility module takes over from can-jquery",
  script(script) {
    const records = importsOf(script, "can-jquery", "can-jquery/legacy").filter(canReplaceImport);
    const [first] = records;
    if (!first) return;
    const isLegacy = importsOf(script, "can-jquery/legacy").length > 0;
    const helpers = [jQueryEvents, jQueryRemoval, ...(isLegacy ? [jQueryElements] : [])];
    // Other pages of the package may load the module too, so a call is better where it comes early enough.
    if (precedesOwnModule(script, first)) for (const helper of helpers) useRepair(calledOnLoad(helper), first.node);
    else {
      const calls = helpers.map((helper) => `${useHelper(helper, blockOf(script, first))}()${script.style.semi}`);
      addSetup(script, first, join(calls, "\n"));
    }
    if (viewModelCalls(script).length > 0) useRepair(jQueryViewModel, first.node);
    for (const record of records) dropPlugin(record, "jquery");
  },
};

export const backupPlugin: Transform = {
  name: "can-map-backup/compat",
  version: 4,
  summary: "The compatibility module takes over from can-map-backup",
  script(script) {
    for (const record of importsOf(script, "can-map-backup").filter(canReplaceImport)) {
      useRepair(mapBackup, record.node);
      dropPlugin(record, "can-map");
    }
  },
};
