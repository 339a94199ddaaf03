import { accessOf, keyName, memberName, scriptOf, type t } from "../../../src/authoring.ts";
import { selfNamesRead } from "../classes/components/callers/self-readers.ts";
import { descendantsOf } from "./class-facts.ts";
import { canRemove, removeMember } from "./remove-member.ts";
import { tidyRow } from "./row.ts";

function returnsThis(member: t.Node): boolean {
  if (member.type !== "ClassMethod" || member.kind !== "get" || member.static) return false;
  const [only, ...others] = member.body.body;
  return others.length === 0 && only?.type === "ReturnStatement" && only.argument?.type === "ThisExpression";
}

export const selfGetters = tidyRow(
  "self-getters",
  "drops get viewModel() and get element() where nothing reads them",
  (type) => {
    if (type.family !== "component" || type.parent || descendantsOf(type).length > 0) return;
    const script = scriptOf(type.node);
    const ownReads = script.nodesIn(type.node, "ThisExpression").map((self) => memberName(accessOf(self)));
    for (const member of (type.node as t.Class).body.body.filter(returnsThis)) {
      const name = keyName(member);
      if (name !== "viewModel" && name !== "element") continue;
      const isRead = selfNamesRead(script.project).includes(name) || ownReads.includes(name);
      if (!isRead && canRemove(member)) removeMember(member);
    }
  },
);
