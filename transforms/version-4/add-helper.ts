import {
  accessOf,
  bindingOf,
  canName,
  endOf,
  keyName,
  memberName,
  parentOf,
  type Call,
  type Script,
  type t,
  type Transform,
} from "../../src/authoring.ts";
import { isAppPastThree } from "../common/era.ts";
import { renameMember } from "../common/members.ts";
import { FINDINGS } from "./findings.ts";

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

/** With a scope, `getHelper` now takes each letter of the name for a key. Given `contexts`, it found no local helper. */
function dropScope(script: Script, { arguments: [name, scope] }: Call): void {
  if (!name || !scope || isAppPastThree(script.file)) return;
  script.replace({ start: endOf(name), end: endOf(scope) }, "");
  if (memberName(scope) !== "contexts")
    script.report(name, FINDINGS.privateMember, {
      name: "getHelper",
      change: "now finds only registered helpers. Register this one if a component or a renderer supplies it",
    });
}

export const addHelper: Transform = {
  name: "can-stache/add-helper",
  version: 4,
  summary: "stache.registerSimpleHelper becomes stache.addHelper, and getHelper gives the function",
  script(script) {
    for (const member of script.members("registerSimpleHelper")) {
      if (canName(member) === "stache.registerSimpleHelper") renameMember(member, "addHelper");
    }
    for (const { call, callee } of script.methodCalls("getHelper")) {
      if (canName(callee) !== "stache.getHelper") continue;
      unwrapHelper(script, call);
      dropScope(script, call);
    }
  },
};
