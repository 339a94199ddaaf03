import {
  canName,
  classAt,
  classesOfProject,
  isCall,
  keyName,
  connectionOf,
  memberName,
  memoize,
  parentOf,
  viewModelOf,
  viewModelOption,
  type CanClass,
  type Project,
  type ProjectFile,
  type t,
} from "../../../../src/authoring.ts";
import { findingKind } from "../findings.ts";
import { SUCCESSORS, transformFor } from "../names.ts";
import { inspectBaseUse } from "./base-uses.ts";
import { inspectCallers } from "./callers.ts";
import {
  inspectCanMapDefinition,
  inspectCanMapUse,
  inspectTemplateCalls,
  inspectUnknownCanMaps,
} from "./can-map-uses.ts";
import { inspectClassUse, inspectConnections, inspectInternals, inspectPrototypeUse } from "./class-uses.ts";
import { inspectComponent } from "./component.ts";
import { inspectDeepMerge } from "./deep-merges.ts";
import { inspectDefinition } from "./definition.ts";
import {
  inspectComponentUse,
  inspectElementUse,
  inspectUnknownElements,
  inspectViewModelUse,
  usesJQuery,
} from "./element-uses.ts";
import { elementOf, lenderOf } from "./element.ts";
import { inspectSetterIdentity } from "./identity.ts";
import { dependsOnLeak } from "./leak.ts";
import { protectNeighbour } from "./legacy-neighbours.ts";
import { inspectListConstruction } from "./list-construction.ts";
import { inspectListUse } from "./list-uses.ts";
import { inspectInstanceUse, keysAddedTo } from "./map-uses.ts";
import { isPrivateTo, planMixins } from "./mixins.ts";
import { open } from "./openness.ts";
import { isLegacy, Plan, type Fate } from "./plan.ts";
import { anyScriptAround, classesAround } from "./related.ts";
import { inspectUnknownAttrs } from "./unknown-attr.ts";
import { inspectUnknownLists } from "./unknown-lists.ts";
import { usesIn } from "./uses.ts";

const USE_INSPECTORS = [
  inspectBaseUse,
  inspectClassUse,
  inspectPrototypeUse,
  inspectInstanceUse,
  inspectDeepMerge,
  inspectCanMapUse,
  inspectListUse,
  inspectListConstruction,
  inspectElementUse,
  inspectComponentUse,
  inspectViewModelUse,
];
const SCRIPT_INSPECTORS = [
  inspectConnections,
  inspectInternals,
  inspectUnknownLists,
  inspectUnknownElements,
  inspectUnknownCanMaps,
  inspectUnknownAttrs,
];

const hasJQuery = anyScriptAround(usesJQuery);

const STRENGTH: Record<Fate, number> = { convert: 0, wait: 1, skip: 2, keep: 3 };

/** Whether a view-model is nothing but a part of one component. */
function canFold(plan: Plan, viewModel: CanClass, component: CanClass): boolean {
  const { references, subclasses, borrowed, lateMethods } = plan.of(viewModel);
  const option = viewModelOption(component)?.value;
  const isOnlyHere =
    references.every((node) => node === option) &&
    subclasses.length === 0 &&
    !viewModel.parent &&
    lateMethods.size === 0;
  if (!isLegacy(viewModel) || borrowed || !isOnlyHere || viewModel.statics.all.some(({ name }) => name !== "seal"))
    return false;
  return !option || viewModel.owner === component || option === viewModel.node || isPrivateTo(option, viewModel.node);
}

/** Whether the code checks that a value is an instance of a class, or converts it to one. */
function isUsedAsType(reference: t.Node): boolean {
  const parent = parentOf(reference);
  if (parent?.type === "BinaryExpression" || parent?.type === "ArrayExpression") return true;
  if (isCall(parent)) return canName(parent.callee)?.startsWith("type.") ?? false;
  return (
    parent?.type === "ObjectProperty" &&
    !/^(ViewModel|viewModel|scope|Default|Value)$/.test(keyName(parent) ?? "") &&
    membershipIsDefinition(parent)
  );
}

const membershipIsDefinition = (property: t.Node): boolean => {
  const holder = parentOf(parentOf(property));
  return holder?.type === "ObjectProperty" || (holder !== undefined && classAt(holder)?.form === "extend");
};

function settleViewModel(plan: Plan, component: CanClass): void {
  const viewModel = viewModelOf(component);
  if (!viewModel) return;
  const viewModelPlan = plan.of(viewModel);
  const lineage = viewModel.lineage.map((type) => plan.of(type));
  const element = elementOf(plan, component);
  const checked = lineage.some(({ handsItselfOut }) => handsItselfOut)
    ? lineage.findLast(({ references }) => references.some(isUsedAsType))
    : undefined;
  if (checked) checked.acceptsElements = true;
  const isConvertedWithout =
    checked?.type.api === "class" && !checked.type.script.source(checked.type.node).includes("hasInstance");
  if (connectionOf(viewModel) || isConvertedWithout) plan.keep(component, "view-model-identity", viewModel.name);
  element.exposesViewModel =
    checked !== undefined || viewModelPlan.references.some((node) => memberName(node) === "ViewModel");
  const given = [...element.redirected].find((name) => lineage.some(({ writes }) => writes.has(name)));
  for (const name of keysAddedTo(plan, viewModel)) if (!element.redirected.has(name)) element.undeclared.add(name);
  const hidden = [...element.usedDomNames].find((name) => element.undeclared.has(name) || element.slots.has(name));
  if (given ?? hidden) plan.keep(component, "dom-name", given ?? hidden);
  element.holdsExpandos ||= hasJQuery(plan, component.script.file);
  for (const one of lineage) one.typesEachProp ||= element.holdsExpandos;
  if (lenderOf(component)) return;
  if (canFold(plan, viewModel, component)) viewModelPlan.foldedInto = component;
  else viewModelPlan.borrowed = true;
}

function startingFate(plan: Plan, type: CanClass): Fate {
  const { script, node } = type;
  const { foldedInto } = plan.of(type);
  const isChosen = plan.project.runs(transformFor(type));
  if (!isChosen && foldedInto) plan.tie([type, foldedInto]);
  if (script.isIgnored(node) || !(isChosen || (foldedInto && plan.project.runs(transformFor(foldedInto)))))
    return "skip";
  return script.file.editable ? "convert" : "wait";
}

/** Hands each fate on to the classes that depend on it, until none changes. */
function spread(plan: Plan): void {
  for (const type of plan.blockers.keys()) if (plan.of(type).fate === "convert") plan.of(type).fate = "wait";
  const pending = [...plan.classes.values()].filter(({ fate }) => fate !== "convert");
  for (const source of pending) {
    for (const type of plan.dependents.get(source.type) ?? []) {
      const dependent = plan.of(type);
      if (STRENGTH[dependent.fate] >= STRENGTH[source.fate]) continue;
      dependent.fate = source.fate;
      // An inline class has no marker of its own, so its reason goes to the class that holds it.
      const isOwn = source.type.owner === type || type.owner === source.type;
      const name = (source.type.owner ?? source.type).name;
      if (source.fate === "keep")
        dependent.reason = isOwn ? source.reason : { kind: findingKind("kept-relative"), details: { name } };
      pending.push(dependent);
    }
  }
}

/** Undoes the folds into components that are not converted, and applies what then holds. Returns whether any did. */
function applyStandaloneReasons(plan: Plan): boolean {
  let changed = false;
  for (const classPlan of plan.classes.values()) {
    if (classPlan.foldedInto && !plan.converts(classPlan.foldedInto)) classPlan.foldedInto = undefined;
    if (!classPlan.reasonUnlessFolded || classPlan.foldedInto || classPlan.fate !== "convert") continue;
    classPlan.fate = "keep";
    classPlan.reason = classPlan.reasonUnlessFolded;
    changed = true;
  }
  return changed;
}

/** A class that a template or a DoneJS plugin loads is given data by code that we do not see. */
const isLoadedByPlugin = ({ script }: CanClass): boolean =>
  script.region.part === "view-model" ||
  script.project.graph
    .importersOf(script.file.path)
    .some(
      (path) =>
        /\.(stache|component)$/i.test(path) &&
        /\bexport-as\b|<view-model|view-model["']/.test(script.project.fileAt(path)?.text ?? ""),
    );

/** A file that does not parse may extend the classes that it imports, which would fail once they are converted. */
function waitForUnreadable(plan: Plan, file: ProjectFile): void {
  const extended = new Set([...file.text.matchAll(/([\w$]+)\s*\.extend\s*\(/g)].map(([, name = ""]) => name));
  if (file.isPage || [...extended].every((name) => Object.hasOwn(SUCCESSORS, name))) return;
  const imported = plan.project.graph.withDependencies([file.path]);
  plan.requireEdit(
    classesAround(plan, file).filter(({ form, script }) => form === "extend" && imported.has(script.file.path)),
    file,
    false,
  );
}

/** Decides the fate of every legacy class before anything is edited. */
export const planFor = memoize((project: Project): Plan => {
  const plan = new Plan(project);
  const legacy = classesOfProject(project).filter(isLegacy);
  for (const type of legacy) (type.family === "component" ? inspectComponent : inspectDefinition)(plan, type);
  for (const type of legacy) if (type.api === "can-map") inspectCanMapDefinition(plan, type);
  planMixins(plan);
  for (const type of legacy.filter(isLoadedByPlugin)) open(plan, type);
  for (const file of project.files) {
    inspectCallers(plan, file);
    inspectTemplateCalls(plan, file);
  }
  for (const script of project.scripts) {
    for (const use of usesIn(script)) for (const inspect of USE_INSPECTORS) inspect(plan, use);
  }
  for (const script of project.scripts) for (const inspect of SCRIPT_INSPECTORS) inspect(plan, script);
  for (const type of legacy) inspectSetterIdentity(plan, type);
  for (const component of legacy.filter(({ family }) => family === "component")) {
    if (dependsOnLeak(plan, component)) plan.keep(component, "leak-scope");
    settleViewModel(plan, component);
  }

  for (const file of project.files) if (file.error) waitForUnreadable(plan, file);

  const all = [...plan.classes.values()].filter(({ type }) => isLegacy(type));
  for (const classPlan of all) {
    const fate = startingFate(plan, classPlan.type);
    if (fate === "skip" || classPlan.fate === "convert") classPlan.fate = fate;
  }
  const protectedClasses = new Set<CanClass>();
  for (let isSettled = false; !isSettled;) {
    spread(plan);
    const staying = all.filter(
      ({ type, fate }) => fate !== "convert" && type.family !== "component" && !protectedClasses.has(type),
    );
    for (const { type } of staying) {
      protectedClasses.add(type);
      protectNeighbour(plan, type);
    }
    isSettled = !applyStandaloneReasons(plan) && staying.length === 0;
  }
  return plan;
});
