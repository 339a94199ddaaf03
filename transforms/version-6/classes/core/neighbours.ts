import { memoize, scriptOf, type CanClass, type ProjectFile, type Script } from "../../../../src/authoring.ts";
import { usesJQuery } from "../code/jquery.ts";
import { isLegacy, isObservable } from "./kinds.ts";
import type { Plan } from "./plan.ts";

const isClassic = (file: ProjectFile): boolean =>
  !file.isPage && file.scripts.some((script) => script.module.format === "global");

/** The files, joined by imports or as classic scripts, among which values can pass. */
const neighbourhoods = memoize((plan: Plan) => {
  const { files, graph } = plan.project;
  const classic: ProjectFile[] = [];
  const byGroup = new Map<ReadonlySet<string>, ProjectFile[]>();
  for (const file of files.filter(isClassic)) byGroup.set(graph.groupOf(file.path), classic);
  for (const file of files) {
    const group = graph.groupOf(file.path);
    if (!byGroup.has(group)) byGroup.set(group, []);
    byGroup.get(group)?.push(file);
  }
  return byGroup;
});

/** The files whose values can reach a file. They all get the same array, which may serve as a key. */
export const filesAround = (plan: Plan, file: ProjectFile): readonly ProjectFile[] =>
  neighbourhoods(plan).get(plan.project.graph.groupOf(file.path)) ?? [file];

/** Makes a question about the scripts around a file, which is answered once for all of them. */
export function anyScriptAround(test: (script: Script) => boolean): (plan: Plan, file: ProjectFile) => boolean {
  const answer = memoize((files: readonly ProjectFile[]) => files.some((file) => file.scripts.some(test)));
  return (plan, file) => answer(filesAround(plan, file));
}

const classesByNeighbourhood = memoize((plan: Plan) => {
  const classes = new Map<readonly ProjectFile[], CanClass[]>();
  for (const type of [...plan.classes.keys()].filter(isLegacy)) {
    const files = filesAround(plan, scriptOf(type.node).file);
    if (!classes.has(files)) classes.set(files, []);
    classes.get(files)?.push(type);
  }
  return classes;
});

/** The legacy classes whose instances can reach a file. Ask only once every definition is inspected. */
export const classesAround = (plan: Plan, file: ProjectFile): readonly CanClass[] =>
  classesByNeighbourhood(plan).get(filesAround(plan, file)) ?? [];

export const meetsJQuery = anyScriptAround(usesJQuery);

const observablesAmong = memoize((types: readonly CanClass[]) => types.filter(isObservable));

/** The legacy maps and lists around a file. Any of them may be, or hold, a list. */
export const observablesAround = (plan: Plan, file: ProjectFile): readonly CanClass[] =>
  observablesAmong(classesAround(plan, file));
