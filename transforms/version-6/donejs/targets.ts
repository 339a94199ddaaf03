// Which of the project's files a name can mean.
import { memoize, type Project, type ProjectFile } from "../../../src/authoring.ts";
import { PLUGIN_ENDING, type Mention } from "./mentions.ts";

export const isComponentFile = ({ path, text }: Pick<ProjectFile, "path" | "text">): boolean =>
  /\.component$/i.test(path) && /<can-component\b/i.test(text);

export const isAutorender = (name: string): boolean => name.includes("!done-autorender");

export const withoutPlugin = (name: string): string => name.replace(/!.*$/, "");

export const withoutEnding = (name: string): string => name.replace(PLUGIN_ENDING, "");

/** The file that a whole name means. StealJS's `main` may leave out the package's name. */
export function fileNamed(project: Project, from: string, name: string): ProjectFile | undefined {
  const path = withoutPlugin(name);
  const spellings = /^[.~]/.test(path) ? [path] : [path, `~/${path}`];
  return spellings.map((specifier) => project.resolve({ path: from }, specifier)).find(Boolean);
}

const componentFiles = memoize((project: Project) => project.files.filter(isComponentFile));

/** The files that a mention may mean: one for a whole name, and all that end in it for the last part of one. */
export const targetsOf = memoize(({ file, name, isTail, isLoaded }: Mention): ProjectFile[] => {
  const { project } = file;
  const named = isTail ? undefined : fileNamed(project, file.path, name);
  if (named) return isAutorender(name) || isComponentFile(named) ? [named] : [];
  if (isAutorender(name) || (isLoaded && !isTail)) return [];
  const tail = isTail ? withoutPlugin(name) : `/${withoutPlugin(name).replace(/^\.?\//, "")}`;
  const manifest = project.manifestOf(file.path);
  return componentFiles(project).filter(
    ({ path }) => path.endsWith(tail) && project.manifestOf(path).folder === manifest.folder,
  );
});
