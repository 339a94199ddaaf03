import {
  classesIn,
  isCall,
  isFunction,
  isMember,
  literalOf,
  memberName,
  parentOf,
  propertyNamed,
  type Member,
  type Script,
  type t,
  type Transform,
  type Value,
} from "../../src/authoring.ts";
import { renameMember } from "../common/members.ts";
import { acrossApp } from "../common/related.ts";
import { hasCompatModule, useRepair } from "../compat/index.ts";
import { mapEach } from "../compat/parts/retired/maps.ts";
import { FINDINGS } from "./findings.ts";
import { hasOldMaps } from "./old-maps.ts";
import { inherits, knownValues } from "./receivers.ts";

const JQUERY_TRAVERSAL = /^(find|children|siblings|parents?|closest|not|eq|contents|add|(next|prev)(All)?)$/;

/** Whether the code reads as jQuery's: a `$name`, a traversal, or a callback that starts with the index. */
function looksLikeJQuery(receiver: t.Node, callback: t.Node | undefined): boolean {
  const [first] = isFunction(callback) ? callback.params : [];
  if (first?.type === "Identifier" && /^(i|index|idx|_)$/.test(first.name)) return true;
  const named = isCall(receiver) ? receiver.callee : receiver;
  const name = (named.type === "Identifier" ? named.name : memberName(named)) ?? "";
  return /^\$|^(el|element)$/.test(name) || (isCall(receiver) && isMember(named) && JQUERY_TRAVERSAL.test(name));
}

/** `this` in the body of a class whose parent the code does not show is more than that body. */
function isBodyOfUnknownClass(value: Value): boolean {
  const call = value.kind === "node" && !propertyNamed(value.node, "each") ? parentOf(value.node) : undefined;
  return isCall(call) && memberName(call.callee) === "extend";
}

const definedInApp = acrossApp((script) => classesIn(script).filter(({ api }) => api === "define"));

/** The receiver may or may not be observable. Where all that are observable are can-maps, they get `each` back. */
function keepWorking(script: Script, callee: Member): void {
  if (hasOldMaps(script) && definedInApp(script).length === 0 && hasCompatModule(script)) useRepair(mapEach, callee);
  else script.report(callee.property, FINDINGS.unknownEach);
}

export const forEach: Transform = {
  name: "can-define/for-each",
  version: 4,
  summary: "each becomes forEach on maps and lists",
  script(script) {
    for (const { call, callee } of script.methodCalls("each")) {
      const [callback, second] = call.arguments;
      // `each(list, callback)` belongs to a utility library.
      if (!callback || (isFunction(literalOf(second)) && !isFunction(literalOf(callback)))) continue;
      const known = knownValues(callee.object).filter((value) => !isBodyOfUnknownClass(value));
      const ours = known.filter((value) => inherits(value, "each"));
      const isJQuery = looksLikeJQuery(callee.object, callback);
      const isSure = ours.length === known.length && (!isJQuery || ours.some(({ kind }) => kind === "instance"));
      if (ours.length > 0 && isSure) renameMember(callee, "forEach");
      else if ((ours.length > 0 || known.length === 0) && !isJQuery) keepWorking(script, callee);
    }
  },
};
