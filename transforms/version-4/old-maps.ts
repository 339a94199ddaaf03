// can-map and can-list go on into CanJS 6, but not quite as they were.
import {
  canName,
  classesIn,
  classesOf,
  constantString,
  isCall,
  keyName,
  literalOf,
  propertyValue,
  soleValue,
  valuesOf,
  type CanClass,
  type Script,
  type t,
  type Transform,
} from "../../src/authoring.ts";
import { isAppPastThree } from "../common/era.ts";
import { acrossApp } from "../common/related.ts";
import { useRepair } from "../compat/index.ts";
import { listArguments } from "../compat/parts/retired/lists.ts";
import { frozenData, mapKeys, nestedComputes, ownComputes } from "../compat/parts/retired/maps.ts";

const mapsIn = (script: Script): CanClass[] => classesIn(script).filter(({ api }) => api === "can-map");
const mapsInApp = acrossApp(mapsIn);

/** Whether a script belongs to an app that has can-maps, and was written for CanJS 3 or before. */
const hasOldMaps = (script: Script): boolean => mapsInApp(script).length > 0 && !isAppPastThree(script.file);

const keyListings = acrossApp((script) =>
  script
    .methodCalls("keys")
    .filter(({ callee }) => canName(callee) === "CanMap.keys" || classesOf(callee.object, "class").length > 0),
);

function changesKeys(script: Script, type: CanClass): boolean {
  const define = literalOf(type.members.sources.map(({ literal }) => propertyValue(literal, "define")).find(Boolean));
  if (define?.type !== "ObjectExpression") return false;
  const hides = (one: t.Node): boolean => keyName(one) === "serialize" && script.source(one).endsWith("false");
  return (
    keyListings(script).length > 0 || (type.script === script && script.nodesIn(define, "ObjectProperty").some(hides))
  );
}

const hasCompute = ({ members }: CanClass): boolean =>
  members.all.some(({ value }) => isCall(value) && canName(value.callee) === "compute");

/** Whether the code shows that a list is given something other than a list. */
function isNoList(argument: t.Node | undefined): boolean {
  if (!argument) return false;
  const isMap = (one: CanClass): boolean => one.family === "map";
  const isSingle = valuesOf(argument).some(
    (one) => one.kind === "promise" || (one.kind === "node" && /^(ObjectExpression|NullLiteral)$/.test(one.node.type)),
  );
  const result = soleValue(argument);
  const isRequest = result?.kind === "result" && /(ajax|when|Deferred)$/.test(result.callee.dottedPath);
  return isSingle || isRequest || classesOf(argument, "instance").some(isMap);
}

function listFillings(script: Script): (t.CallExpression | t.OptionalCallExpression | t.NewExpression)[] {
  const isList = ({ api, family }: CanClass): boolean => api === "can-map" && family === "list";
  const made = script
    .nodes("NewExpression")
    .filter(({ callee }) => canName(callee) === "CanList" || classesOf(callee, "class").some(isList));
  return [...made, ...script.methodCalls("replace").flatMap(({ call }) => (call.arguments.length === 1 ? call : []))];
}

export const oldMaps: Transform = {
  name: "can-map/as-in-3",
  version: 4,
  summary: "Has the compatibility module restore what can-map and can-list no longer do",
  script(script) {
    if (!hasOldMaps(script)) return;
    for (const type of mapsIn(script)) {
      if (changesKeys(script, type)) useRepair(mapKeys, type.node);
      if (hasCompute(type)) useRepair(ownComputes, type.node);
    }
    for (const name of ["freeze", "seal", "preventExtensions"]) {
      const frozen = script.methodCalls(name).find(({ callee }) => script.source(callee) === `Object.${name}`);
      if (frozen) useRepair(frozenData, frozen.call);
    }
    for (const { call } of script.methodCalls("compute"))
      if (call.arguments.length === 1 && constantString(call.arguments[0])?.includes("."))
        useRepair(nestedComputes, call);
    const filling = listFillings(script).find((call) => isNoList(call.arguments[0]));
    if (filling) useRepair(listArguments, filling);
  },
};
