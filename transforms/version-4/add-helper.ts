import {
  accessOf,
  bindingOf,
  canName,
  keyName,
  memberName,
  parentOf,
  type Script,
  type t,
  type Transform,
} from "../../src/authoring.ts";
import { renameMember } from "../common/members.ts";

/** The reads of the property that holds a call's result, unless the script has other properties of that name. */
function propertyReads(script: Script, holder: t.Node | undefined): readonly t.Node[] | undefined {
  const name = keyName(holder);
  const namesakes = script.nodes("ObjectProperty").filter((one) => keyName(one) === name);
  return name !== undefined && namesakes.length === 1 ? script.members(name) : undefined;
}

/** `getHelper` wrapped the helper in an object, as its `fn`. */
function unwrapHelper(script: Script, call: t.Node): void {
  const parent = parentOf(call);
  const variable = parent?.type === "VariableDeclarator" ? bindingOf(parent.id) : undefined;
  for (const result of variable?.references ?? propertyReads(script, parent) ?? [call]) {
    const access = accessOf(result);
    if (access && memberName(access) === "fn") script.replace(access, result);
  }
}

export const addHelper: Transform = {
  name: "can-stache/add-helper",
  version: 4,
  summary: "stache.registerSimpleHelper becomes stache.addHelper, and getHelper gives the function",
  script(script) {
    for (const member of script.members("registerSimpleHelper")) {
      if (canName(member) === "stache.registerSimpleHelper") renameMember(member, "addHelper");
    }
    for (const { call, callee } of script.methodCalls("getHelper"))
      if (canName(callee) === "stache.getHelper") unwrapHelper(script, call);
  },
};
