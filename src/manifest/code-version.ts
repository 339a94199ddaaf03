// The version of code that no package.json speaks for.
import { kindOfFile } from "../base/file-kinds.ts";
import type { Version } from "../base/types.ts";

export interface Sign {
  version: Version;
  path: string;
  /** The text that shows it. */
  text: string;
}

/** A version in an address or a folder's name, as CDNs, canjs.com and downloads have it. */
const PINNED = /(?<=\/)can(?:js|\.js)?(?:\.com)?(?:@[~^v]?|[/-]v?|\/release\/)([2-6])(?:\.\d+){0,2}(?=[/"'?])/;

/** Syntax by the release that it points to. The first that a file has speaks for it. */
const SYNTAX: readonly (readonly [Version, RegExp])[] = [
  [5, /\b(?:StacheElement|Observable(?:Object|Array))\b|\bimport\s*(?:\w+\s*,\s*)?\{[^{}]*\}\s*from\s*["']can["']/],
  [2, /["']can\/(?:component|compute|construct|control|list|map|model|observe|route|util|view)\b/],
  [2, /\bcan\.(?:view\s*\(|(?:Deferred|EJS|Model|Mustache|Observe|batch|mustache|jquery|zepto)\b)/],
  [3, /\broute\.ready\s*\(|["']can-event\/batch\b/],
  [3, /(?<=\s)(?:\(\$\w+\)|\{\(\$?[\w-]+\)\}|\{[$^][\w-]+\}|can-(?:click|submit|change|enter|value))=/],
  [4, /["']can-set["']/],
];

/** Every release has these, but an app that has nothing newer beside them is on 2.3. */
const FIRST_CLASSES = /\bcan\.(?:Component|Control|List|Map)(?:\.extend)?\s*\(/;
const SINCE_THREE = /\bDefine(?:Map|List)\b|\bViewModel\s*:|["']can-(?:component|define|map|route|stache)["'/]/;
const COMMENT = /(?<![^\s;{}])(?:\/\/.*|\/\*[^]*?(?:\*\/|$))|<!--[^]*?(?:-->|$)|\{\{![^]*?(?:\}\}|$)/g;

const oldest = (signs: readonly Sign[]) => signs.toSorted((a, b) => a.version - b.version)[0];

/**
 * What tells the version of each of some files. A file's own address of CanJS, or syntax of CanJS 5, speaks for it.
 * For the rest, the oldest address speaks, or else the oldest syntax, unless more files have that of CanJS 5.
 */
export function versionSigns(files: readonly { path: string; text: string }[]): (path: string) => Sign | undefined {
  const sources = files.flatMap(({ path, text }) =>
    kindOfFile(path) === "markdown" ? [] : { path, code: text.replace(COMMENT, "") },
  );
  const isSinceThree = sources.some(({ code }) => SINCE_THREE.test(code));
  const patterns = isSinceThree ? SYNTAX : [...SYNTAX, [2, FIRST_CLASSES] as const];

  const pinned = sources.flatMap(({ path, code }): Sign[] => {
    const [text, major] = PINNED.exec(code) ?? [];
    return text ? [{ version: Number(major) as Version, path, text }] : [];
  });
  const written = sources.flatMap(({ path, code }): Sign[] => {
    for (const [version, pattern] of patterns) {
      const text = pattern.exec(code)?.[0];
      // CanJS 2.3 and 3 share most of their syntax, so the rest of the app decides between them.
      if (text) return [{ version: version > 3 ? version : isSinceThree ? 3 : 2, path, text }];
    }
    return [];
  });
  const modern = written.filter(({ version }) => version === 5);
  const common = oldest(pinned) ?? (modern.length * 2 > written.length ? undefined : oldest(written));
  const own = new Map([...(pinned.length > 0 ? [] : modern), ...pinned].map((sign) => [sign.path, sign]));
  return (path) => own.get(path) ?? common;
}
