// Up to CanJS 3, a helper's options had its scope under a second name.
import {
  accessOf,
  bindingOf,
  canName,
  isCall,
  literalOf,
  memberName,
  parentOf,
  isFunction,
  type Script,
  type t,
  type Transform,
} from "../../src/authoring.ts";
import { isAppPastThree } from "../common/era.ts";
import { renameMember } from "../common/members.ts";
import { helpersOf } from "./scope/helpers.ts";

/** Whether a name is a helper's last parameter, or is used as only a helper's options are. */
function isHelperOptions({ project }: Script, node: t.Node): boolean {
  const binding = bindingOf(node);
  if (!binding) return false;
  const names = binding.references.map((use) => memberName(accessOf(use)));
  if (names.includes("fn") || names.includes("inverse")) return true;
  const fn = parentOf(binding.identifier);
  const isLast = isFunction(fn) && fn.params.at(-1) === binding.identifier;
  return isLast && helpersOf(project).some(({ value }) => literalOf(value) === fn);
}

/** `getHelper` loses this argument. */
function isDropped(node: t.Node): boolean {
  const call = parentOf(node);
  return isCall(call) && canName(call.callee) === "stache.getHelper";
}

export const helperOptions: Transform = {
  name: "can-stache/helper-options",
  version: 4,
  summary: "A helper's options.contexts becomes options.scope",
  script(script) {
    if (isAppPastThree(script.file)) return;
    for (const member of script.members("contexts"))
      if (isHelperOptions(script, member.object) && !isDropped(member)) renameMember(member, "scope");
  },
};
