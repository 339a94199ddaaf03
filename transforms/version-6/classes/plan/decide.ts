import {
  classesOfProject,
  memoize,
  type CanClass,
  type Project,
  scriptOf,
  type ProjectFile,
} from "../../../../src/authoring.ts";
import { SUCCESSORS } from "../names.ts";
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
import { inspectElementUse, inspectUnknownElements, inspectViewModelUse } from "./element-uses.ts";
import { applyStandaloneReasons, spread, startingFate } from "./fates.ts";
import { inspectSetterIdentity } from "./identity.ts";
import { inspectComponentUse } from "./instantiation.ts";
import { dependsOnLeak } from "./leak.ts";
import { protectNeighbour } from "./legacy-neighbours.ts";
import { inspectListConstruction } from "./list-construction.ts";
import { inspectListUse } from "./list-uses.ts";
import { inspectInstanceUse } from "./map-uses.ts";
import { planMixins } from "./mixins.ts";
import { open } from "./openness.ts";
import { isLegacy, Plan } from "./plan.ts";
import { classesAround } from "./related.ts";
import { inspectUnknownAttrs } from "./unknown-attr.ts";
import { inspectUnknownLists } from "./unknown-lists.ts";
import { usesIn } from "./uses.ts";
import { settleViewModel } from "./view-model.ts";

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

/** A class that a template or a DoneJS plugin loads is given data by code that we do not see. */
const isLoadedByPlugin = ({ script, node }: CanClass): boolean =>
  script.region.part === "view-model" ||
  scriptOf(node)
    .project.graph.importersOf(script.file.path)
    .some(
      (path) =>
        /\.(stache|component)$/i.test(path) &&
        /\bexport-as\b|<view-model|view-model["']/.test(scriptOf(node).project.fileAt(path)?.text ?? ""),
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
