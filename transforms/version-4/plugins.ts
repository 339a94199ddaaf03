// can-jquery and can-map-backup patched CanJS 3 as they loaded, and have no later release.
import type { Script, Transform } from "../../src/authoring.ts";
import { importsOf } from "../common/references.ts";
import { acrossApp } from "../common/related.ts";
import type { Part } from "../compat/index.ts";
import { jQueryElements, jQueryEvents, jQueryRemoval, jQueryViewModel } from "../compat/parts/retired/can-jquery.ts";
import { mapBackup } from "../compat/parts/retired/map-backup.ts";
import { canReplaceImport, replaceByRepairs } from "../compat/replace-import.ts";

const viewModelCalls = acrossApp((script) => script.methodCalls("viewModel"));

function jQueryRepairs(script: Script): Part[] {
  return [jQueryEvents, jQueryRemoval, ...(viewModelCalls(script).length > 0 ? [jQueryViewModel] : [])];
}

export const jQueryPlugin: Transform = {
  name: "can-jquery/compat",
  version: 4,
  summary: "The compatibility module takes over from can-jquery",
  script(script) {
    for (const record of importsOf(script, "can-jquery").filter(canReplaceImport))
      replaceByRepairs(record, jQueryRepairs(script), "jquery");
    for (const record of importsOf(script, "can-jquery/legacy").filter(canReplaceImport))
      replaceByRepairs(record, [...jQueryRepairs(script), jQueryElements], "jquery");
  },
};

export const backupPlugin: Transform = {
  name: "can-map-backup/compat",
  version: 4,
  summary: "The compatibility module takes over from can-map-backup",
  script(script) {
    for (const record of importsOf(script, "can-map-backup").filter(canReplaceImport))
      replaceByRepairs(record, [mapBackup], "can-map");
  },
};
