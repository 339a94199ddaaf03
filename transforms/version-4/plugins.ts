// can-jquery and can-map-backup patched CanJS 3 as they loaded, and have no later release.
import type { Transform } from "../../src/authoring.ts";
import { importsOf } from "../common/references.ts";
import { acrossApp } from "../common/related.ts";
import { useRepair } from "../compat/index.ts";
import { jQueryElements, jQueryEvents, jQueryRemoval, jQueryViewModel } from "../compat/parts/retired/can-jquery.ts";
import { mapBackup } from "../compat/parts/retired/map-backup.ts";
import { callInPlaceOf } from "../compat/plugin-calls.ts";
import { canReplaceImport, dropPlugin } from "../compat/replace-import.ts";

const viewModelCalls = acrossApp((script) => script.methodCalls("viewModel"));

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
    callInPlaceOf(script, first, helpers);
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
