// These plugins of CanJS 2.3 became no package that reaches CanJS 6, so the compatibility module does their work.
import type { ModuleImport, Script, Transform } from "../../src/authoring.ts";
import type { Part } from "../compat/index.ts";
import { controlPlugins } from "../compat/parts/retired/construct-plugins.ts";
import { promisedLists, sortedLists } from "../compat/parts/retired/list-plugins.ts";
import { mapAttributes, mapSetters, mapValidations } from "../compat/parts/retired/map-plugins.ts";
import { callInPlaceOf } from "../compat/plugin-calls.ts";
import { canReplaceImport, dropPlugin } from "../compat/replace-import.ts";
import { oldPathIn } from "./module-table.ts";

const NAME = "package/plugins";

/** By the path below `can/`: the helper, and the package that has what the plugin exported. */
const PLUGINS: ReadonlyMap<string | undefined, [helper: Part, same: string]> = new Map([
  ["control/plugin", [controlPlugins, "can"]],
  ["list/promise", [promisedLists, "can-list"]],
  ["list/sort", [sortedLists, "can-map"]],
  ["map/attributes", [mapAttributes, "can-map"]],
  ["map/setter", [mapSetters, "can-map"]],
  ["map/validations", [mapValidations, "can-map"]],
]);

/** Whether this run hands an import's work to the compatibility module. */
export const isPortedPlugin = (script: Script, record: ModuleImport): boolean =>
  PLUGINS.has(oldPathIn(script, record.specifier)) && script.project.runs(NAME) && canReplaceImport(record);

export const plugins: Transform = {
  name: NAME,
  version: 3,
  summary: "The compatibility module takes over from 2.3's plugins for maps, lists and controls",
  script(script) {
    for (const record of script.module.imports) {
      const plugin = PLUGINS.get(oldPathIn(script, record.specifier));
      if (!plugin || !isPortedPlugin(script, record)) continue;
      const [helper, same] = plugin;
      callInPlaceOf(script, record, [helper]);
      dropPlugin(record, same);
    }
  },
};
