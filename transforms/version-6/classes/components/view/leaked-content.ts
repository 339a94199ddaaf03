// With `leakScope`, what is passed into a component has its view-model as one more context.
import { componentsRendering, contains, type stache, type Template } from "../../../../../src/authoring.ts";
import { sitesOf } from "../../../../common/sites.ts";
import { readsIn } from "../../code/template-reads.ts";
import { isDomName } from "../dom/names.ts";
import { leaksScope, viewModelMember } from "../options/parts.ts";
import { contextGivers } from "./passed-contexts.ts";

/** Whether an element is passed a `<content>` that shows, with `leakScope`, the contexts around it to other templates. */
const passesLeakingSlot = (template: Template, element: stache.Element): boolean =>
  template.elements.some((one) => one.name === "content" && contains(element, one)) &&
  componentsRendering(template).some(leaksScope);

/** Whether what is passed into an element reads any value. The names of sections, such as `if`, do not count. */
export const passesReads = (template: Template, element: stache.Element): boolean =>
  passesLeakingSlot(template, element) ||
  readsIn(template).some(({ lookup, node, isCalled }) => {
    const isSectionName = isCalled && node.kind === "section" && /^(if|unless|eq|is|each|with)$/.test(lookup.key);
    return lookup.start >= element.open.end && lookup.end <= element.end && !isSectionName;
  });

/** Whether the sections around a slot give it neither a context nor a variable. */
function isAtTop(view: Template, { parent }: stache.StacheNode): boolean {
  if (parent.kind === "template") return !/\{\{\s*let\b/.test(view.text);
  const isCondition = parent.kind !== "section" || /^\{\{[#^]\s*(if|unless|is|eq)\b/.test(view.source(parent.open));
  return isCondition && isAtTop(view, parent);
}

/** Whether passed content reads keys, and would read the same inside `{{#with(vm)}}` with the element as `vm`. */
export function canLeakViewModel(view: Template, slot: stache.Element): boolean {
  const components = componentsRendering(view);
  if (!components.every((one) => leaksScope(one) && !one.member("helpers")) || !isAtTop(view, slot)) return false;
  if (contextGivers(view, slot).length > 0) return false;
  const sites = components.flatMap(sitesOf).filter(({ template, node }) => passesReads(template, node));
  const readsAlike = ({ template, node }: (typeof sites)[number]): boolean => {
    const content = template.source({ start: node.open.end, end: node.end });
    // An element has the DOM's properties too, which would hide the keys of the contexts around it.
    const names = [...content.matchAll(/\bthis\.(\w+)|scope\.find\w*\(["'](\w+)/g)].map(
      ([, own, found]) => own ?? found ?? "",
    );
    const bare = readsIn(template).flatMap(({ lookup }) =>
      lookup.start >= node.open.end && lookup.end <= node.end ? (/^\w+/.exec(lookup.key)?.[0] ?? []) : [],
    );
    const isHidden = (name: string): boolean =>
      isDomName(name) && !components.every((one) => viewModelMember(one, name));
    return !/\bscope\.(vm|top|root)\b|\bvm\b(?!:)/.test(content) && ![...names, ...bare].some(isHidden);
  };
  return sites.length > 0 && sites.every(readsAlike);
}
