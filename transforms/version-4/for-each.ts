import {
  code,
  endOf,
  isCall,
  isFunction,
  isMember,
  literalOf,
  memberName,
  parentOf,
  propertyNamed,
  startOf,
  type Call,
  type Member,
  type Script,
  type t,
  type Transform,
  type Value,
} from "../../src/authoring.ts";
import { isAppPastThree } from "../common/era.ts";
import { renameMember } from "../common/members.ts";
import { hasCompatModule, useHelper } from "../compat/index.ts";
import { eachOf } from "../compat/parts/retired/maps.ts";
import { FINDINGS } from "./findings.ts";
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

/** The receiver may or may not be observable, so a helper decides at run time. */
function callEither(script: Script, call: Call, callee: Member): void {
  const canUseHelper = call.type === "CallExpression" && hasCompatModule(script) && !isAppPastThree(script.file);
  const [first] = call.arguments;
  const hasComment = first && /\/[/*]/.test(script.source({ start: endOf(callee.object), end: startOf(first) }));
  if (!canUseHelper || !first || hasComment) return script.report(callee.property, FINDINGS.unknownEach);
  script.replace({ start: startOf(call), end: startOf(first) }, code`${useHelper(eachOf, call)}(${callee.object}, `);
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
      else if ((ours.length > 0 || known.length === 0) && !isJQuery) callEither(script, call, callee);
    }
  },
};
