// Which files give way to a module in this run, and what each module is called.
import { posix } from "node:path";
import { append, memoize, type Project, type ProjectFile } from "../../../src/authoring.ts";
import { readComponent } from "./component-parts.ts";
import { mentionsIn, type Mention } from "./mentions.ts";
import { pagesNamedIn } from "./settings.ts";
import { isAutorender, isComponentFile, targetsOf } from "./targets.ts";

export const SPLIT = "done-component/split";
export const ENTRY = "done-autorender/entry-module";

export interface Move {
  /** The new module's path. */
  path: string;
  /** What its name has behind the old file's stem. Empty, unless that name is taken. */
  suffix: string;
  mentions: Mention[];
}

export const stemOf = (path: string): string => path.replace(/\.\w+$/, "");

/** Nothing, then `-word`, `-word-2` and so on. */
export function firstSuffix(word: string, isFree: (suffix: string) => boolean): string {
  for (let count = 0; ; count++) {
    const suffix = count === 0 ? "" : count === 1 ? `-${word}` : `-${word}-${count}`;
    if (isFree(suffix)) return suffix;
  }
}

/** A new module must not hide what its name means today, such as a folder's `index.js`. */
export const canBeModule = ({ project, path }: ProjectFile, stem: string): boolean =>
  project.canCreate(`${stem}.js`) && !project.resolve({ path }, `./${posix.basename(stem)}`);

/** An earlier run that left `package.json` alone may have written a page's module already. */
const startsPage = ({ project, path, text }: ProjectFile, module: string): boolean =>
  !/\bas\s*=\s*["']@?viewModel/.test(text) &&
  project.graph.importersOf(path).includes(module) &&
  /\bsteal\.done\(/.test(project.sources.get(module)?.text ?? "");

/** The files that would move if all could be edited, with the mentions of each. */
function candidates(project: Project): Map<ProjectFile, Mention[]> {
  const found = new Map<ProjectFile, Mention[]>();
  if (project.runs(SPLIT)) {
    for (const file of project.files) if (isComponentFile(file) && readComponent(file)) found.set(file, []);
  }
  if (project.runs(ENTRY)) for (const file of pagesNamedIn(project)) found.set(file, []);
  for (const mention of project.files.flatMap(mentionsIn)) {
    const isPage = isAutorender(mention.name) && project.runs(ENTRY) && !mention.file.isDocument;
    for (const target of targetsOf(mention)) if (isPage || found.has(target)) append(found, target, mention);
  }
  return found;
}

/** The files that name another and cannot follow it. An example in a document holds nothing back. */
function obstaclesTo(file: ProjectFile, mentions: readonly Mention[]): ProjectFile[] {
  const { project } = file;
  const unreadable = project.graph
    .importersOf(file.path)
    .flatMap((path) => project.fileAt(path) ?? [])
    .filter(({ error }) => error);
  const fixed = mentions.filter(({ canEdit }) => !canEdit).map((mention) => mention.file);
  return [...(file.editable ? [] : [file]), ...unreadable, ...fixed].filter(({ isDocument }) => !isDocument);
}

/** A name that may mean several files can follow them only if they all move. */
function holdTogether(moving: Map<ProjectFile, Mention[]>): void {
  const shared = [...new Set([...moving.values()].flat())].map(targetsOf).filter(({ length }) => length > 1);
  for (let count = -1; count !== moving.size;) {
    count = moving.size;
    for (const files of shared) if (!files.every((one) => moving.has(one))) files.forEach((one) => moving.delete(one));
  }
}

export const movesOf = memoize((project: Project): ReadonlyMap<ProjectFile, Move> => {
  const moving = new Map(project.isLoose ? [] : candidates(project));
  for (const [file, mentions] of moving) {
    const obstacles = obstaclesTo(file, mentions);
    if (obstacles.length === 0) continue;
    moving.delete(file);
    if (obstacles.every(({ path, ignored }) => !ignored && !project.sources.get(path)?.selected)) {
      for (const { path } of [file, ...mentions.map((mention) => mention.file)]) project.pending.add(path);
    }
  }
  holdTogether(moving);

  const moves = new Map<ProjectFile, Move>();
  const stems = new Set([...moving.keys()].filter(isComponentFile).map(({ path }) => stemOf(path)));
  for (const [file, mentions] of moving) {
    const [stem, isComponent] = [stemOf(file.path), isComponentFile(file)];
    const isFree = (name: string): boolean =>
      ((isComponent && name === stem) || !stems.has(name)) && canBeModule(file, name);
    const suffix = isComponent
      ? firstSuffix("component", (one) => isFree(stem + one))
      : firstSuffix("main", (one) => isFree(stem + one) || startsPage(file, `${stem}${one}.js`));
    stems.add(stem + suffix);
    moves.set(file, { path: `${stem}${suffix}.js`, suffix, mentions });
  }
  return moves;
});
