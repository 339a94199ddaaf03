import { componentsFor, viewNodeOf, type CanClass, type stache, type Template } from "../../../../../src/authoring.ts";
import { leaksScope } from "../options/parts.ts";

const showsViewModel = (component: CanClass): boolean =>
  component.api === "component" && (leaksScope(component) || !viewNodeOf(component));

/** For each tag that a node is passed into, the legacy components that give it their view-model as one more context. */
export function contextGivers(view: Template, node: stache.StacheNode): CanClass[][] {
  const givers: CanClass[][] = [];
  for (let parent = node.parent; parent.kind !== "template"; parent = parent.parent) {
    if (parent.kind === "element" && node.start >= parent.open.end)
      givers.push(componentsFor(parent.name, view.file).filter(showsViewModel));
  }
  return givers.filter(({ length }) => length > 0);
}
