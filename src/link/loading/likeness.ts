import { posix } from "node:path";
import { isModuleKind, kindOfFile } from "../../base/file-kinds.ts";
import { append } from "../../base/search.ts";
import type { SourceFile } from "../../base/types.ts";
import { classNamesIn } from "../names.ts";
import { folderOf } from "./file-index.ts";
import { patternSource } from "./patterns.ts";

interface Module {
  path: string;
  /** The paths, in lower case, by which it can be asked for. */
  spellings: string[];
}

function spellingsOf(file: string): string[] {
  const path = file.toLowerCase();
  const stems = [path.replace(/\.\w+$/, ""), path.replace(/\.[^/]*$/, "")];
  const folder = posix.dirname(path);
  const standsForFolder = stems.some(
    (stem) => stem === `${folder}/index` || stem === `${folder}/${posix.basename(folder)}`,
  );
  return [...new Set([path, ...stems, ...(standsForFolder ? [folder] : [])])];
}

const pathsOf = (modules: readonly Module[]): string[] => [...new Set(modules.map(({ path }) => path))];

/** Finds the modules that a specifier resembles, when it cannot be resolved. */
export class Likeness {
  private readonly modules: Module[];
  private readonly files: readonly SourceFile[];
  private readonly byLastSegment = new Map<string, Module[]>();
  private readonly byFolder = new Map<string, string[]>();
  private readonly byPattern = new Map<string, string[]>();
  private byClassName: Map<string, string[]> | undefined;

  constructor(files: readonly SourceFile[]) {
    this.files = files.filter(({ path }) => isModuleKind(kindOfFile(path)));
    this.modules = this.files.map(({ path }) => ({ path, spellings: spellingsOf(path) }));
    for (const { path } of this.modules) append(this.byFolder, folderOf(path), path);
    for (const module of this.modules)
      for (const spelling of module.spellings)
        append(this.byLastSegment, spelling.slice(spelling.lastIndexOf("/") + 1), module);
  }

  /** The modules whose paths end in the most of these segments, and in at least `fewest`. */
  endingIn(segments: readonly string[], fewest = 1): string[] {
    const wanted = segments.map((segment) => segment.toLowerCase().replace(/\.[cm]?[jt]sx?$/, ""));
    const named = this.byLastSegment.get(wanted.at(-1) ?? "") ?? [];
    for (let count = wanted.length; count >= fewest && named.length > 0; count--) {
      const end = `/${wanted.slice(-count).join("/")}`;
      const found = named.filter(({ spellings }) => spellings.some((spelling) => spelling.endsWith(end)));
      if (found.length > 0) return pathsOf(found);
    }
    return [];
  }

  /** The modules of a folder that have one of these words in their name. */
  inFolder(folder: string, words: readonly string[]): string[] {
    const hasWord = (path: string): boolean =>
      words.some((word) => path.toLowerCase().includes(word.toLowerCase(), folder.length));
    return this.byFolder.get(folder)?.filter(hasWord) ?? [];
  }

  /** The modules whose paths end as a pattern does. */
  matching(pattern: string): string[] {
    let paths = this.byPattern.get(pattern);
    if (!paths) {
      const end = new RegExp(`(?:^|/)${patternSource(pattern.toLowerCase().replace(/^\/|\/$/g, ""))}$`);
      paths = pathsOf(this.modules.filter(({ spellings }) => spellings.some((spelling) => end.test(spelling))));
      this.byPattern.set(pattern, paths);
    }
    return paths;
  }

  /** The modules that define a class by one of these names. */
  defining(names: readonly string[]): string[] {
    if (!names.some((name) => /^[A-Z]/.test(name))) return [];
    if (!this.byClassName) {
      this.byClassName = new Map();
      for (const file of this.files) for (const name of classNamesIn(file)) append(this.byClassName, name, file.path);
    }
    return [...new Set(names.flatMap((name) => this.byClassName?.get(name) ?? []))];
  }
}
