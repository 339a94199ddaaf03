import {
  attributesOf,
  baseOf,
  canonicalModule,
  classOfType,
  code,
  componentsFor,
  componentsUsing,
  isCanModule,
  isClassValue,
  keyName,
  memoize,
  parentOf,
  scriptOf,
  soleValue,
  typeNodeOf,
  valuesOf,
  type CanClass,
  type ClassMember,
  type ClassValue,
  type Project,
  type ProjectFile,
  type Script,
  type stache,
  type t,
  type Value,
  type Values,
} from "../../../../src/authoring.ts";
import { listsInCanMaps, sharedLists, sharedMaps } from "../../../compat/parts/legacy-neighbours.ts";
import { canMix } from "../can-map/around.ts";
import { addRepair, needRepair } from "../core/needed-repairs.ts";
import { anyScriptAround, observablesAround } from "../core/neighbours.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import { dataOf, isFlat } from "../data/flow.ts";
import { isListProp } from "../lists/recognition.ts";
import { readProp } from "../props/prop.ts";

/** The props of a legacy class whose type is a class of the project. */
function typedProps(type: CanClass): { node: t.Node; target: CanClass }[] {
  return type.members.all.flatMap((member) => {
    const node = member.role === "prop" ? typeNodeOf(member) : undefined;
    const target = node && node.type !== "CallExpression" ? classOfType(node, type) : undefined;
    const read = node && readProp(member).type;
    return node && target && read?.kind === "class" && !read.convertsNull ? [{ node, target }] : [];
  });
}

/** What is seen to be put into the props of a class that wrap plain data. */
function incoming(plan: Plan, type: CanClass): { member: ClassMember | undefined; values: Values }[] {
  const written = [...dataOf(plan, type).writes].flatMap(([name, nodes]) =>
    nodes
      .filter((node) => !isFlat(node))
      .map((node) => ({ name, values: valuesOf(node).filter((value) => value.kind !== "deep" || isListProp(node)) })),
  );
  return [...written, ...dataOf(plan, type).bound]
    .map(({ name, values }) => ({ member: type.member(name), values }))
    .filter(({ member }) => !member || (member.role === "prop" && /^(none|deep)$/.test(readProp(member).type.kind)));
}

const guardedTypes = memoize<Plan, Set<t.Node>>(() => new Set());

const isList = (value: Value): boolean =>
  value.kind === "deep" || (value.kind === "instance" && value.type.family === "list");

/** A legacy class would make an instance of a converted type out of `null`. */
function allowNull(script: Script, typeNode: t.Node): void {
  const property = parentOf(typeNode);
  const key = property?.type === "ObjectProperty" && property.shorthand ? `${keyName(property)}: ` : "";
  script.replace(typeNode, code`${key}${script.imports.use("type", typeNode)}.maybeConvert(${typeNode})`);
}

/** A class that stays legacy would turn `null` into an instance of a converted type. */
function guardTypes(plan: Plan, type: CanClass): void {
  for (const { node, target } of typedProps(type)) {
    // A mixin's props stand in its own file, and several classes share them.
    const home = scriptOf(node);
    if (target.lineage.at(-1) === type.lineage.at(-1) || guardedTypes(plan).has(node)) continue;
    guardedTypes(plan).add(node);
    plan.requireEdit([target], home.file, home.canEdit(node));
    plan.afterDeciding(
      home.file,
      () => (plan.isModern(target) ? target : undefined),
      () => allowNull(home, node),
    );
  }
}

/** Whether anything loads DefineList. If not, a DefineMap leaves every array as it is, and must go on doing so. */
const loadsDefineList = memoize(({ scripts }: Project) =>
  scripts.some(
    ({ globals, imports }) =>
      globals.has("can") ||
      imports.ofCan.some(({ specifier }) =>
        /^can(-define\/list\/list|-component|-[\w-]+-model)?$/.test(canonicalModule(specifier)),
      ),
  ),
);

/** A class that stays on can-define would copy a converted list, and a converted map where its type is `DefineMap`. */
function shareInstances(plan: Plan, type: CanClass): void {
  const around = observablesAround(plan, scriptOf(type.node).file);
  const arriving = incoming(plan, type).flatMap(({ values }) => values);
  const mayGetArray = arriving.some((value) => isList(value) || value.kind === "unknown");
  const asksForMap = type.members.all.some((member) => baseOf(soleValue(typeNodeOf(member)))?.family === "map");
  // A script that is left alone gets no repair, so the first class around stands in.
  const at = scriptOf(type.node).canEdit(type.node) ? type.node : (around[0] ?? type).node;
  if (loadsDefineList(plan.project)) needRepair(plan, sharedLists, at, around, { isShown: mayGetArray });
  if (asksForMap) needRepair(plan, sharedMaps, at, around);
}

const onDefine = memoize((types: readonly CanClass[]) => types.filter(({ api }) => api === "define"));

/** A can-map that stays would copy what was a DefineList. */
function shareWithCanMap(plan: Plan, { node }: CanClass): void {
  needRepair(plan, listsInCanMaps, node, onDefine(observablesAround(plan, scriptOf(node).file)), { isShown: false });
}

const mixesWithCanMaps = (plan: Plan, type: CanClass): boolean =>
  type.api === "can-map" && canMix(plan, scriptOf(type.node).file);

/** What a repair may not let through stays legacy with its holder: an element as a map, and a list for a can-map. */
function holdBackSources(plan: Plan, type: CanClass): void {
  for (const { member, values } of incoming(plan, type)) {
    const hasBaseType = member !== undefined && readProp(member).type.kind === "deep";
    const isCopied = (value: ClassValue): boolean =>
      type.api === "define"
        ? hasBaseType && value.kind === "instance" && componentsUsing(value.type).length > 0
        : !mixesWithCanMaps(plan, value.type) && (isList(value) || (hasBaseType && value.kind === "instance"));
    for (const source of values.filter(isClassValue).filter(isCopied)) plan.needs(source.type, type);
  }
}

const loadsLibrary = anyScriptAround(({ module }) =>
  module.imports.some(({ specifier }) => !/^[.~/]/.test(specifier) && !isCanModule(canonicalModule(specifier))),
);

/** A tag that the project does not define may be a library's component, whose view-model is a DefineMap. */
function inspectLibraryTags(plan: Plan, file: ProjectFile): void {
  const isOfLibrary = (element: stache.Element): boolean =>
    /^(?!can-)\w+-/.test(element.name) &&
    componentsFor(element.name, file).length === 0 &&
    attributesOf(element).some(({ name }) => /^(?!el:).*:(from|bind)$/.test(name));
  if (!file.templates.some(({ elements }) => elements.some(isOfLibrary))) return;
  if (
    !loadsLibrary(plan, file) &&
    !file.templates.some(({ text }) => /<can-(dynamic-)?import\s+from=["'](?![.~]|can[-/])/.test(text))
  )
    return;
  for (const part of [sharedLists, sharedMaps]) addRepair(plan, part, file);
}

/** A class that stays legacy still meets converted ones. */
export const keptClasses: Rule = {
  only: "observables",
  file: inspectLibraryTags,
  stays(plan, type) {
    if (type.api === "define") {
      guardTypes(plan, type);
      shareInstances(plan, type);
    }
    if (type.api === "can-map") shareWithCanMap(plan, type);
    if (type.family === "map" && !type.member("*")) holdBackSources(plan, type);
  },
};
