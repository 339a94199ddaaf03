import { append, memoize, type Project, type ProjectFile, type Script } from "../../src/authoring.ts";

/** The files that are joined to one by imports: one app, as far as the project shows. */
export const relatedFiles = (file: ProjectFile): ProjectFile[] =>
  filesByGroup(file.project).get(file.project.graph.groupOf(file.path)) ?? [file];

const filesByGroup = memoize((project: Project) => {
  const groups = new Map<ReadonlySet<string>, ProjectFile[]>();
  for (const file of project.files) append(groups, project.graph.groupOf(file.path), file);
  return groups;
});

/** Makes a search of all the scripts that are related to one. It runs once for each app. */
export function acrossApp<Found>(find: (script: Script) => readonly Found[]): (script: Script) => Found[] {
  const search = memoize((files: ProjectFile[]) => files.flatMap((file) => file.scripts.flatMap(find)));
  return (script) => search(relatedFiles(script.file));
}
