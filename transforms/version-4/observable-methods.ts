import {
  isCall,
  isFunction,
  isMember,
  literalOf,
  memberName,
  stringValue,
  valuesOf,
  endOf,
  type Call,
  type t,
  type Transform,
  type Value,
} from "../../src/authoring.ts";
import { FINDINGS } from "./findings.ts";
import { renameMember } from "./rename.ts";

/** Whether a value is a map or a list that gets a method from CanJS 3. */
function inherits(value: Value, method: string): boolean {
  if (value.kind === "deep") return value.type.api !== "class";
  if (value.kind === "external") return value.name === "route.data";
  if (value.kind !== "instance" || value.type.api === "class" || value.type.member(method)) return false;
  return value.type.family === "map" || value.type.family === "list";
}

const knownValues = (node: t.Node): Value[] => valuesOf(node).filter(({ kind }) => kind !== "unknown");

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

/** Whether `set` is given properties, and not a key. */
function takesObject({ arguments: [first, second, third] }: Call): boolean {
  if (!first || third || first.type === "SpreadElement" || stringValue(first) !== undefined) return false;
  const known = knownValues(first);
  const isObject = (value: Value): boolean =>
    value.kind === "instance" || (value.kind === "node" && value.node.type === "ObjectExpression");
  if (!second) return known.every((value) => isObject(value) || value.kind === "deep" || value.kind === "result");
  return second.type === "BooleanLiteral" && known.length > 0 && known.every(isObject);
}

export const setObject: Transform = {
  name: "can-define/assign-deep",
  version: 4,
  summary: "set(object) becomes assignDeep on a DefineMap, and set(object, true) updateDeep",
  script(script) {
    for (const { call, callee } of script.methodCalls("set")) {
      const known = knownValues(callee.object);
      const isMap = (value: Value): boolean =>
        value.kind === "instance" &&
        value.type.api === "define" &&
        value.type.family === "map" &&
        inherits(value, "set");
      if (known.length === 0 || !known.every(isMap) || !takesObject(call)) continue;
      const [first, second] = call.arguments;
      renameMember(callee, second?.type === "BooleanLiteral" && second.value ? "updateDeep" : "assignDeep");
      if (first && second) script.replace({ start: endOf(first), end: endOf(second) }, "");
    }
  },
};

export const EVENT_METHODS: Readonly<Record<string, string>> = {
  addEvent: "addEventListener",
  removeEvent: "removeEventListener",
  trigger: "dispatch",
  dispatchSync: "dispatch",
};

export const eventMethods: Transform = {
  name: "can-define/event-methods",
  version: 4,
  summary: "trigger, addEvent and removeEvent get their longer names on maps and lists",
  script(script) {
    for (const [name, newName] of Object.entries(EVENT_METHODS)) {
      for (const { callee } of script.methodCalls(name)) {
        const known = knownValues(callee.object);
        if (known.length > 0 && known.every((value) => value.kind === "instance" && inherits(value, name)))
          renameMember(callee, newName);
      }
    }
  },
};
