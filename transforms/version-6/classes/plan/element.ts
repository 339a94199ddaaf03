import {
  viewModelOf,
  viewModelOption,
  type CanClass,
  type ClassMember,
  type stache,
  type Template,
} from "../../../../src/authoring.ts";
import type { Plan } from "./plan.ts";

/** What a component's new class needs, beyond its view and its view-model's members. */
export class ElementPlan {
  /** The props that hold templates which callers pass in. */
  readonly slots = new Set<string>();
  /** Keys that templates bind, or the view reads, and the view-model does not declare. */
  readonly undeclared = new Set<string>();
  /** Undeclared keys that the element needs for itself, and that the view now reads under another name. */
  readonly redirected = new Set<string>();
  /** The DOM members that code uses on it. */
  readonly usedDomNames = new Set<string>();
  /** Each use of its tag in a template. */
  readonly callers: { template: Template; element: stache.Element }[] = [];
  /** Code puts its own properties on the element, as jQuery does. They must not become deep props. */
  holdsExpandos = false;
  /** Code moves it within the page. */
  isMoved = false;
  /** Its events must be bound before it is in the page. */
  startsEarly = false;
  dispatchesBeforeRemove = false;
  /** A page's plain HTML gives it values, as in `count:raw="5"`. */
  readsPageAttributes = false;
  /** Its constructor takes a component's `{ viewModel }`. */
  answersNew = false;
  /** The getters that give the element itself, for code that we could not rewrite. */
  readonly selfGetters = new Set<"viewModel" | "element">();
  /** Code reads the static `ViewModel`. */
  exposesViewModel = false;
}

export const elementOf = (plan: Plan, component: CanClass): ElementPlan =>
  (plan.of(component).element ??= new ElementPlan());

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
