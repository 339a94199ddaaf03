import {
  accessOf,
  append,
  bindingOf,
  classesOf,
  classesOfProject,
  contains,
  exportsOf,
  memoize,
  parentOf,
  scriptOf,
  staticValue,
  unwrap,
  type CanClass,
  type Member,
  type Project,
  type t,
} from "../../../src/authoring.ts";
import { isDomName, LIFECYCLE_NAMES } from "../classes/components/dom/names.ts";

export const projectOf = (type: CanClass): Project => scriptOf(type.node).project;

const descendants = memoize((project: Project) => {
  const byAncestor = new Map<CanClass, CanClass[]>();
  for (const type of classesOfProject(project))
    for (const ancestor of type.lineage.slice(1)) append(byAncestor, ancestor, type);
  return byAncestor;
});

export const descendantsOf = (type: CanClass): CanClass[] => descendants(projectOf(type)).get(type) ?? [];

type Setting = "props" | "propertyDefaults" | "seal" | "view" | "prototype";

const settingUses = memoize((project: Project) => {
  const uses = new Map<CanClass, { name: string; member: Member }[]>();
  for (const script of project.scripts) {
    for (const name of ["props", "propertyDefaults", "seal", "view", "prototype"]) {
      for (const member of script.members(name))
        for (const type of classesOf(member.object, "class")) append(uses, type, { name, member });
    }
  }
  return uses;
});

/** The places where code reads or assigns one of a class's settings, as in `Gate.props`. */
export const usesOfSetting = (type: CanClass, setting: Setting): Member[] =>
  (settingUses(projectOf(type)).get(type) ?? []).filter(({ name }) => name === setting).map(({ member }) => member);

/** The value of a class's own static field, or of a static getter that does nothing but return it. */
export function ownSetting(type: CanClass, setting: Setting): { node: t.Node; value: t.Node } | undefined {
  const [member, ...others] = type.statics.all.filter(({ name }) => name === setting);
  const value = staticValue(member);
  if (!member || !value || others.length > 0) return undefined;
  const { node } = member;
  const isPlain = node.type !== "ClassMethod" || (node.kind === "get" && node.body.body.length === 1);
  return isPlain ? { node, value: unwrap(value) } : undefined;
}

/** The definitions that are written in the class itself, unless code looks into them. */
export function ownDefinitions(type: CanClass): t.Node[] {
  if (usesOfSetting(type, "props").some((use) => accessOf(use))) return [];
  const isOwn = (node: t.Node): boolean => scriptOf(node) === type.script && contains(type.node, node);
  const own = type.members.all.filter(({ role, node }) => role === "prop" && isOwn(node));
  // A subclass may merge its own props twice, to keep their order.
  return [...new Set(own.map(({ value }) => value))];
}

/** A field reaches an observable by a path of its own, which consults `props` and `propertyDefaults`. */
export const hasInstanceFields = (type: CanClass): boolean =>
  (type.node as t.Class).body.body.some((member) => member.type === "ClassProperty" && !member.static);

export const isExported = ({ node, script }: CanClass): boolean =>
  [node, ...(bindingOf((node as t.Class).id)?.references ?? [])].some((one) => exportsOf(one).length > 0) ||
  node.type !== "ClassDeclaration" ||
  /^Export/.test(parentOf(node)?.type ?? "") ||
  script.module.format === "global";

const INHERITED =
  /^(aria[A-Z]\w*|on[a-z]*|get|set|(assign|update)(Deep)?|serialize|deleteKey|forEach|dispatch|off|(un)?bind|listenTo|stopListening|(add|remove)EventListener|log|constructor)$/;

/** Whether every element has a member of this name. Assigning over one may run its setter, or be refused. */
export const isInheritedName = (name: string): boolean =>
  isDomName(name) || LIFECYCLE_NAMES.has(name) || INHERITED.test(name);
