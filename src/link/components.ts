import type { ParsedFile } from "../parsed/file.ts";
import { isFunction } from "../syntax/nodes.ts";
import { append } from "../base/search.ts";
import { baseNamed, baseOf, CanClass, classesOfProject, inlineClass, type Base } from "./classes.ts";
import { classesOf, constantString, externalOf, literalOf, returnsOf, soleValue } from "./evaluate.ts";
import type { ClassMember } from "./members.ts";
import { memoize } from "../base/memoize.ts";
import { projectOf, type LinkedProject } from "./project.ts";
import { globalName } from "./value.ts";

/** The option that gives a legacy component its view-model. */
export const viewModelOption = (component: CanClass): ClassMember | undefined =>
  component.member("ViewModel") ?? component.member("viewModel") ?? component.member("scope");

const emptyViewModel = memoize(
  (owner: CanClass) => new CanClass({ form: "bare", node: owner.node, base: baseNamed("SimpleMap") as Base, owner }),
);

/** The class of a component's view-model, if the code shows it. An element is its own view-model. */
export const viewModelOf = memoize((component: CanClass): CanClass | undefined => {
  if (component.api === "class") return component;
  const option = viewModelOption(component);
  if (!option)
    return projectOf(component.script.file).version === 6
      ? emptyViewModel(component.lineage.at(-1) ?? component)
      : undefined;
  const value = soleValue(option.value);
  if (value?.kind === "class" || value?.kind === "instance") return value.type;
  const named = baseOf(value);
  if (named?.name === "DefineMap")
    return new CanClass({ form: "bare", node: option.value, base: named, owner: option.type });
  const literal = literalOf(option.value);
  if (isFunction(literal)) return returnsOf(literal).flatMap((result) => classesOf(result, "instance"))[0];
  if (literal?.type !== "ObjectExpression") return undefined;
  // The step's version is one above the code's: up to CanJS 3, an object became a can-map.
  const before4 = projectOf(component.script.file).version <= 4;
  const base = option.name === "ViewModel" ? "DefineMap" : before4 ? "CanMap" : "SimpleMap";
  return inlineClass(option.value, base, option.type);
});

const registry = memoize((project: LinkedProject) => {
  const byTag = new Map<string, CanClass[]>();
  const tags = new Map<CanClass, string>();
  const register = (tag: string | undefined, component: CanClass | undefined): void => {
    if (tag === undefined || component?.family !== "component") return;
    append(byTag, tag.toLowerCase(), component);
    tags.set(component, tag);
  };
  for (const type of classesOfProject(project)) {
    if (type.api === "component") register(constantString(type.member("tag")?.value), type);
  }
  for (const { call } of project.scripts.flatMap((script) => script.methodCalls("define"))) {
    const [tag, element] = call.arguments;
    if (element && globalName(externalOf(call.callee)) === "customElements.define")
      register(constantString(tag), classesOf(element, "class")[0]);
  }
  return { byTag, tags };
});

export const tagOf = (component: CanClass): string | undefined =>
  registry(projectOf(component.script.file)).tags.get(component);

/** Every component that registers a tag. */
export const componentsNamed = (project: LinkedProject, tag: string): readonly CanClass[] =>
  registry(project).byTag.get(tag.toLowerCase()) ?? [];

/** The components that a tag can mean in a file. What a page defines is known only to that page and what it loads. */
export function componentsFor(tag: string, file: ParsedFile): readonly CanClass[] {
  const project = projectOf(file);
  const all = componentsNamed(project, tag);
  if (all.length === 0) return all;
  const own = all.filter(({ script }) => script.file === file);
  if (own.length > 0) return own;
  const visible = all.filter(({ script }) => !script.file.isPage || project.loads(script.file, file));
  const near =
    visible.length > 1
      ? visible.filter(({ script }) => project.loads(file, script.file) || project.loads(script.file, file))
      : [];
  return near.length > 0 ? near : visible;
}

/** The components whose view-model a class is. */
export const componentsUsing = (viewModel: CanClass): readonly CanClass[] =>
  viewModelUsers(projectOf(viewModel.script.file)).get(viewModel) ?? [];

const viewModelUsers = memoize((project: LinkedProject) => {
  const users = new Map<CanClass, CanClass[]>();
  for (const type of classesOfProject(project)) {
    const viewModel = type.api === "component" ? viewModelOf(type) : undefined;
    if (viewModel) append(users, viewModel, type);
  }
  return users;
});
