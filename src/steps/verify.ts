import type { ProjectFile } from "../edit/file.ts";
import { findRegions } from "../regions/find.ts";
import { MARKER_START } from "../edit/markers.ts";
import { parseScript, SourceError } from "../syntax/parse.ts";
import { unboundNames } from "../syntax/scope.ts";

/** What must still hold of a file after a step. Plain data, so that it can cross threads. */
export interface Expectation {
  path: string;
  text: string;
  scriptCount: number;
  globals: string[];
  comments: string[];
}

const PLATFORM = /^(arguments|customElements|document|Event|HTMLElement|Node|require|undefined|window)$/;

/** A hash of a comment's text without its white space, which changes when the comment is moved. */
function fingerprint(comment: string): number {
  let hash = 0;
  for (let index = 0; index < comment.length; index++) {
    const code = comment.charCodeAt(index);
    if (code > 32 && (code < 128 || !/\s/.test(comment.charAt(index)))) hash = (Math.imul(hash, 31) + code) | 0;
  }
  return hash;
}

export function expectationFor(file: ProjectFile, text: string): Expectation {
  return {
    path: file.path,
    text,
    scriptCount: file.scripts.length,
    globals: file.scripts.flatMap((script) => [...script.globals.keys(), ...script.imports.newGlobals]),
    comments: file.scripts
      .flatMap((script) => script.comments)
      .flatMap((comment) => (file.changes.releasedComments.has(comment) ? [] : comment.value)),
  };
}

/** What is wrong with a migrated text, if anything: it must parse, have no new unbound name and keep every comment. */
async function verify({ path, text, scriptCount, globals, comments }: Expectation): Promise<string | undefined> {
  if (scriptCount === 0) return undefined;
  const known = new Set(globals);
  const commentCounts = new Map<number, number>();
  let parsedCount = 0;
  for (const region of (await findRegions(path, text)).regions) {
    if (region.kind !== "script") continue;
    try {
      const parsed = parseScript(text, region);
      parsedCount++;
      for (const { value } of parsed.comments) {
        const key = fingerprint(value);
        commentCounts.set(key, (commentCounts.get(key) ?? 0) + 1);
      }
      for (const name of unboundNames(parsed)) {
        if (!known.has(name) && !PLATFORM.test(name) && !Object.hasOwn(globalThis, name))
          return `the name ${name} would be unbound`;
      }
    } catch (error) {
      if (!(error instanceof SourceError || error instanceof RangeError)) throw error;
      if (!region.optional) return `the result would not parse (${error.message})`;
    }
  }
  if (parsedCount < scriptCount) return "one of its scripts would not parse";
  for (const comment of comments) {
    const key = fingerprint(comment);
    const left = commentCounts.get(key) ?? 0;
    if (left === 0 && !comment.includes(MARKER_START))
      return `a comment would be lost (${comment.trim().slice(0, 40)})`;
    commentCounts.set(key, left - 1);
  }
  return undefined;
}

export async function verifyAll(batch: readonly Expectation[]): Promise<(string | undefined)[]> {
  const problems = [];
  for (const expectation of batch) problems.push(await verify(expectation));
  return problems;
}
