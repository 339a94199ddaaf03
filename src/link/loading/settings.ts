// Any tool can be told that a name stands for a module, and each in its own way. What the ways share is that the
// settings hold the name, and the module's path or its class right beside it.
import { isConfigScript } from "../../base/file-kinds.ts";
import { isPattern, isRelative } from "../../base/loading.ts";
import type { SourceFile } from "../../base/types.ts";
import { folderOf } from "./file-index.ts";
import type { Likeness } from "./likeness.ts";
import { patternSource } from "./patterns.ts";
import type { Resolver } from "./resolve.ts";

export const CONFIGURES_LOADER = /\b(?:require(?:js)?|steal|System(?:JS)?)\.config\s*\(|\bvar\s+require\s*=\s*\{/;

/** How far from a name its module may stand, in characters. */
const REACH = 160;

const quotedIn = (text: string): string[] => text.match(/(?<=["'`])[\w@~./-]+(?=["'`])/g) ?? [];

export class Settings {
  private readonly texts: Pick<SourceFile, "path" | "text">[];
  private readonly resolver: Resolver;
  private readonly likeness: Likeness;
  private readonly known = new Map<string, readonly string[]>();

  constructor(files: readonly SourceFile[], resolver: Resolver, likeness: Likeness) {
    const { index } = resolver;
    const isSettings = ({ path, text }: SourceFile): boolean =>
      isConfigScript(path.slice(index.manifestAt(folderOf(path)).folder.length + 1)) ||
      (text.includes("config") && CONFIGURES_LOADER.test(text));
    // Those of another part of the project say nothing of these files.
    const manifests = index.manifests.filter(({ folder }) => files.some(({ path }) => path.startsWith(folder)));
    this.resolver = resolver;
    this.likeness = likeness;
    this.texts = [
      ...files.filter(isSettings),
      ...manifests.map(({ folder, json }) => ({ path: `${folder}/package.json`, text: JSON.stringify(json) })),
    ];
  }

  /** The modules that the project's settings give right after a name, or else right before it. */
  modulesBeside(name: string): readonly string[] {
    if (!this.known.has(name)) {
      const written = patternSource(name);
      const pattern = new RegExp(
        `["'](?:\\./)?${written}["']|[{,\\s]${written}\\s*:|[(:]\\s*/\\^?${written}\\$?/`,
        "g",
      );
      const paths = this.texts
        .filter(({ text }) => isPattern(name) || text.includes(name))
        .flatMap(({ path, text }) =>
          [...text.matchAll(pattern)].flatMap(({ 0: match, index }) => {
            const end = index + match.length;
            const after = quotedIn(text.slice(end, end + REACH));
            const [last, ...earlier] = quotedIn(text.slice(Math.max(index - REACH, 0), index)).reverse();
            // Further back, only a path says enough.
            const before = last === undefined ? [] : [last, ...earlier.filter(isRelative)];
            return (
              [...after, ...before].map((one) => this.modulesNamed(path, one)).find(({ length }) => length > 0) ?? []
            );
          }),
        );
      this.known.set(name, [...new Set(paths)]);
    }
    return this.known.get(name) as string[];
  }

  private modulesNamed(from: string, text: string): string[] {
    const path = this.resolver.resolve(from, text);
    if (path) return [path];
    const byPath = this.likeness.endingIn(text.split("/"), text.includes("/") ? 2 : 1);
    return byPath.length > 0 ? byPath : this.likeness.defining(text.split(".").slice(-1));
  }
}
