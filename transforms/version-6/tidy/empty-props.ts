import { descendantsOf, ownSetting, usesOfSetting } from "./class-facts.ts";
import { canRemove, removeMember } from "./remove-member.ts";
import { tidyRow } from "./row.ts";

export const emptyProps = tidyRow("empty-props", "drops props that are empty", (type) => {
  const props = ownSetting(type, "props");
  if (props?.value.type !== "ObjectExpression" || props.value.properties.length > 0) return;
  // Empty props hide a parent's, and `define`, their earlier name.
  if (type.parent || type.staticMember("define")) return;
  const isRead = descendantsOf(type).length > 0 || usesOfSetting(type, "props").length > 0;
  if (!isRead && canRemove(props.node)) removeMember(props.node);
});
