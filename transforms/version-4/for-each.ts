import { isCall, isFunction, isMember, literalOf, memberName, type t, type Transform } from "../../src/authoring.ts";
import { renameMember } from "../shared/members.ts";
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

export const forEach: Transform = {
  name: "can-define/for-each",
  version: 4,
  summary: "each becomes forEach on maps and lists",
  script(script) {
    for (const { call, callee } of script.methodCalls("each")) {
      const [callback, second] = call.arguments;
      // `each(list, callback)` belongs to a utility library.
      if (!callback || (isFunction(literalOf(second)) && !isFunction(literalOf(callback)))) continue;
      const known = knownValues(callee.object);
      const ours = known.filter((value) => inherits(value, "each"));
      const isJQuery = looksLikeJQuery(callee.object, callback);
      const isSure = ours.length === known.length && (!isJQuery || ours.some(({ kind }) => kind === "instance"));
      if (ours.length > 0 && isSure) renameMember(callee, "forEach");
      else if ((ours.length > 0 || known.length === 0) && !isJQuery)
        script.report(callee.property, FINDINGS.unknownEach);
    }
  },
};
