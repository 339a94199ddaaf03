import {
  braces,
  code,
  contains,
  isClass,
  scriptOf,
  staticValue,
  triviaOf,
  type CanClass,
  type ClassMember,
  type FindingKind,
  type t,
} from "../../../../../src/authoring.ts";
import { method } from "../../code/function-edits.ts";
import { classFacts } from "../../core/class-facts.ts";
import type { Plan } from "../../core/plan.ts";
import { viewModelMembers } from "../options/parts.ts";

export const CLASS_GETTER: FindingKind = {
  id: "class-getter",
  message:
    "{class} is kept: an element takes only its view-model's props, and {name} stands in the class body. Move it into the class's own props.",
};

const isClassAccessor = ({ role, node }: ClassMember): boolean => role === "accessor" && node.type === "ClassMethod";

/** The components that need a class's accessors among its props. */
const borrowersOf = classFacts((): CanClass[] => []);

function moveIntoProps(owner: CanClass, props: t.ObjectExpression): void {
  const script = scriptOf(props);
  const accessors = owner.members.all.filter(isClassAccessor);
  const trivia = triviaOf(props, props.properties);
  const added = [...new Set(accessors.map(({ name = "" }) => name))].map((name) => {
    const halves = accessors.filter((one) => one.name === name).map(({ node }) => node as t.ClassMethod);
    const definition = braces(
      script,
      halves.map((half) => ({ piece: method(half.kind, half) })),
      false,
    );
    return { piece: code`${script.key(name)}: ${definition}` };
  });
  const own = props.properties.map((piece) => ({ piece, trivia: trivia.get(piece) }));
  script.replace(props, braces(script, [...own, ...added], false));
  for (const { node } of accessors) script.statements.remove(node);
}

/** A view-model that is on the new classes already may have getters in its body, which an element would not get. */
export function inspectClassGetters(plan: Plan, component: CanClass): void {
  for (const { type: owner, name, node } of viewModelMembers(component).filter(isClassAccessor)) {
    const script = scriptOf(node);
    const props = staticValue(owner.statics.named.get("props"));
    const isInClass = props?.type === "ObjectExpression" && isClass(owner.node) && contains(owner.node, props);
    // In a prop, `super` means something else, and TypeScript no longer knows the getter.
    if (!isInClass || name === undefined || script.nodesIn(node, "Super").length > 0 || script.style.anyType) {
      plan.keep(component, CLASS_GETTER, `the getter ${name} of ${owner.name}`);
      continue;
    }
    const borrowers = borrowersOf(plan, owner);
    if (borrowers.length === 0) plan.whenConverted(script.file, borrowers, () => moveIntoProps(owner, props));
    borrowers.push(component);
    plan.requireEdit([component], script.file, script.canEdit(node));
  }
}
