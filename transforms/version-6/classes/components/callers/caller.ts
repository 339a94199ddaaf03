import {
  componentsFor,
  type CanClass,
  type ProjectFile,
  type stache,
  type Template,
} from "../../../../../src/authoring.ts";
import { classFacts } from "../../core/class-facts.ts";
import { isLegacy } from "../../core/kinds.ts";
import type { Plan } from "../../core/plan.ts";

/** One use of a component's tag in a template. `isCertain` is false for a string that may never reach stache. */
export interface Caller {
  plan: Plan;
  component: CanClass;
  template: Template;
  element: stache.Element;
  isCertain: boolean;
}

/** Each use of a component's tag in a template. */
export const callersOf = classFacts((): Caller[] => []);

export const componentsOf = (tag: string, file: ProjectFile): CanClass[] =>
  componentsFor(tag, file).filter(
    (component) => isLegacy(component) && (!file.isDocument || component.script.file === file),
  );

export const isBlank = (template: Template, node: stache.StacheNode): boolean =>
  (node.kind === "text" && template.source(node).trim() === "") ||
  (node.kind === "comment" && node.syntax === "stache");
