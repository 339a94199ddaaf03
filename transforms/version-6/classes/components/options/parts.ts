import { viewModelOf, viewModelOption, type CanClass, type ClassMember } from "../../../../../src/authoring.ts";

/** The component from which this one inherits its view-model, and so borrows its members. */
export const lenderOf = (component: CanClass): CanClass | undefined =>
  viewModelOption(component)?.type === component ? undefined : component.parent;

/** The member of a component's view-model that has a name. */
export const viewModelMember = (component: CanClass, name: string): ClassMember | undefined =>
  viewModelOf(component)?.member(name);

/** Every member of a component's view-model, inherited ones included, each name once. */
export function viewModelMembers(component: CanClass): ClassMember[] {
  const lineage = viewModelOf(component)?.lineage.toReversed() ?? [];
  return [...new Map(lineage.flatMap((type) => [...type.members.named])).values()];
}

export const viewIsOwn = ({ members }: CanClass): boolean => members.named.has("view") || members.named.has("template");

/** Whether a legacy component shares a scope with the template around it. */
export function leaksScope(component: CanClass): boolean {
  const option = component.member("leakScope")?.value;
  return option !== undefined && !(option.type === "BooleanLiteral" && !option.value);
}
