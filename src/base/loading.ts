/** One place where a file names a module. */
export interface Load {
  /** In a pattern, `*` stands for part of a name, and `**` for anything. */
  specifier: string;
  /**
   * - `import`: values are followed through it, if it resolves
   * - `call`: it loads the module, but what becomes of the exports is not followed
   * - `address`: a page's `src` or `main`
   * - `mention`: a string that reads like a path, and may be given to a loader that we do not know
   */
  kind: "import" | "call" | "address" | "mention";
  /** The exports that it takes. Undefined if it may take any. */
  takes?: readonly string[] | undefined;
  /** The names that it gives them. */
  locals?: readonly string[];
  /** What the paths must match besides, as `./name` from the folder of a pattern. */
  filter?: RegExp | undefined;
  /** The code, if the specifier is not written out. */
  source?: string;
}

export const isPattern = (specifier: string): boolean => specifier.includes("*");

export const isRelative = (specifier: string): boolean => /^\.\.?(\/|$)/.test(specifier);

/** A name for modules, as in webpack: it matches itself and what lies below, only itself with `$`, or by a `*`. */
export interface Alias {
  name: string;
  /** An absolute path, or another specifier. */
  target: string;
}

/** How one of the project's tools names modules, for the files below a folder. */
export interface Naming {
  folder: string;
  aliases: readonly Alias[];
  /** The folders in which a bare specifier is looked up. */
  bases: readonly string[];
}

/** Something that may use the project's classes, and that the run did not understand. */
export interface Unfollowed {
  path: string;
  kind: "unresolved-import" | "computed-import" | "unparsed-file" | "other-language";
  /** The specifier, or the code that computes it. */
  specifier?: string;
}
