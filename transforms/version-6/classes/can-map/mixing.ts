import { scriptOf, soleValue, viewModelOf, type CanClass, type ProjectFile } from "../../../../src/authoring.ts";
import { useRepair, type Part } from "../../../compat/index.ts";
import { changesInCanMaps } from "../../../compat/parts/change-events.ts";
import { listsInCanMaps } from "../../../compat/parts/legacy-neighbours.ts";
import { listForEachStops, promisedItems } from "../../../compat/parts/list-methods.ts";
import {
  attrCalls,
  attrCallsOnElements,
  listsOfBothKinds,
  mapsInCanMaps,
} from "../../../compat/parts/old-map-calls.ts";
import { neededRepairs } from "../core/needed-repairs.ts";
import { anyScriptAround } from "../core/neighbours.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import { isCanMap, meetsLegacyMaps, usesModel, usesSimpleMap } from "./around.ts";

/** Once can-list is loaded, every can-map makes lists of its arrays. So a repair must not be the first to load it. */
const loadsCanList = anyScriptAround(({ text }) => /\bcan-list\b|\bCanList\b|\bcan\.List\b/.test(text));

const mayHearChanges = anyScriptAround(({ text }) =>
  /(["'`]|\} )(change|add|remove)["'`]|\.(on|bind)\(\s*["'`]\w+\./.test(text),
);

function repairsBesideLegacyMaps(plan: Plan, file: ProjectFile): Part[] {
  const hasLists = usesModel(plan, file) || loadsCanList(plan, file);
  return [
    mapsInCanMaps,
    ...(hasLists ? [listsInCanMaps, listsOfBothKinds, promisedItems, listForEachStops] : []),
    ...(mayHearChanges(plan, file) ? [changesInCanMaps] : []),
  ];
}

function bringRepairs(plan: Plan, type: CanClass): void {
  const { file } = scriptOf(type.node);
  const isMixed = meetsLegacyMaps(plan, file);
  if (!isMixed && !usesSimpleMap(plan, file) && !neededRepairs(plan, file).includes(attrCalls)) return;
  const parts = [
    attrCalls,
    ...(type.family === "component" ? [attrCallsOnElements] : []),
    ...(isMixed ? repairsBesideLegacyMaps(plan, file) : []),
  ];
  for (const part of parts) useRepair(part, type.node);
}

/** A can-map takes a class on its prototype for a default only if that is a legacy one, and else for a method. */
function holdBackDefaults(plan: Plan, type: CanClass): void {
  for (const { value } of type.members.all) {
    const given = soleValue(value);
    if (given?.kind === "class") plan.needs(given.type, type);
  }
}

/** Where some can-maps or models stay, the converted ones answer the old calls, and each kind can hold the other. */
export const mixing: Rule = {
  conclude(plan, type) {
    const data = type.family === "component" ? viewModelOf(type) : type;
    if (data && isCanMap(data)) plan.whenConverted(scriptOf(type.node).file, [type], () => bringRepairs(plan, type));
  },
  stays(plan, type) {
    if (isCanMap(type)) holdBackDefaults(plan, type);
  },
};
