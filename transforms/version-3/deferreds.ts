// A jQuery Deferred is a plain object. CanJS 2.3 knew it for a promise, and later maps turn it into a map.
import { accessOf, callOf, isDiscarded, memberName, type t, type Transform } from "../../src/authoring.ts";
import { useRepair } from "../compat/index.ts";
import { storedDeferreds } from "../compat/parts/retired/deferreds.ts";
import { isOnVersion2 } from "./era.ts";

const MAKES_DEFERRED = /^(findAll|findOne|save|destroy|ajax|getJSON|post|Deferred|when)$/;

/** The last call of a chain such as `load().then(…).fail(…)`. */
function endOfChain(node: t.Node): t.Node {
  const access = accessOf(node);
  const call = access && callOf(access);
  return call ? endOfChain(call) : node;
}

export const deferreds: Transform = {
  name: "can-map/deferreds",
  version: 3,
  summary: "Has the compatibility module keep maps from converting a Deferred that they are given",
  script(script) {
    if (!isOnVersion2(script)) return;
    const kept = [...script.nodes("CallExpression"), ...script.nodes("NewExpression")].find(
      (call) => MAKES_DEFERRED.test(memberName(call.callee) ?? "") && !isDiscarded(endOfChain(call)),
    );
    if (kept) useRepair(storedDeferreds, kept);
  },
};
