import { stringValue, endOf, type Call, type Transform, type Value } from "../../src/authoring.ts";
import { renameMember } from "../common/members.ts";
import { inherits, knownValues } from "./receivers.ts";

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
