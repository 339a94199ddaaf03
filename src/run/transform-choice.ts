import { statSync } from "node:fs";
import { isAbsolute } from "node:path";
import type { Transform } from "../edit/transform.ts";
import type { TargetVersion, Version } from "../base/types.ts";
import { UsageError } from "../base/errors.ts";
import { resolvePath } from "../files/paths.ts";
import { didYouMean } from "../base/near-names.ts";
import { oldest, versionBefore } from "./options.ts";

export interface TransformChoice {
  /** The full names of the built-in transforms to run. */
  names: Set<string>;
  /** The user's own jscodeshift transforms, as absolute paths. */
  files: string[];
  /** The newest version that a file may count as, so that every transform asked for by name gets to see it. */
  latestStart: Version;
}

interface Request {
  transform?: readonly string[];
  skip?: readonly string[];
  tidy?: boolean;
  to: TargetVersion;
  cwd: string;
}

export function chooseTransforms(all: readonly Transform[], request: Request): TransformChoice {
  const { transform = [], skip = [], tidy = false, to, cwd } = request;
  const files: string[] = [];
  const named: Transform[] = [];
  for (const query of transform) {
    const path = resolvePath(cwd, query);
    const exists = statSync(path, { throwIfNoEntry: false })?.isFile();
    const looksLikePath = isAbsolute(query) || /^\.\.?[/\\]/.test(query);
    if (exists && (looksLikePath || !all.some((candidate) => answersTo(candidate, query)))) files.push(path);
    else if (looksLikePath) throw new UsageError(`The transform file ${query} does not exist.`);
    else named.push(...reachable(matching(all, query), query, to));
  }

  const skipped = new Set(skip.flatMap((query) => matching(all, query)));
  const usual = transform.length ? named : all.filter(({ onRequest, tidies }) => !onRequest && !tidies);
  const chosen = [...usual, ...all.filter(({ tidies }) => tidy && tidies)].filter((one) => !skipped.has(one));
  if (named.length && !chosen.length) throw new UsageError("--skip leaves out every transform that --transform names.");
  // The last step always runs.
  const earlier = transform.length ? chosen.filter(({ version }) => version < to) : [];
  const starts = earlier.map(({ version }) => versionBefore(version));
  return { names: new Set(chosen.map(({ name }) => name)), files, latestStart: oldest(6, starts) };
}

function namesOf({ name, aliases = [] }: Transform): string[] {
  return [name, ...aliases];
}

/** can-migrate 2 looks for the text anywhere in `version-N/folder/file.js`. */
function answersTo(transform: Transform, query: string): boolean {
  if (transform.onRequest || transform.tidies)
    return [transform.name, `version-${transform.version}/${transform.name}`].includes(query);
  return query !== "" && namesOf(transform).some((name) => `version-${transform.version}/${name}.js`.includes(query));
}

function matching(all: readonly Transform[], query: string): Transform[] {
  const matches = all.filter((transform) => answersTo(transform, query));
  if (matches.length) return matches;
  const hint = didYouMean(all.flatMap(namesOf), query);
  throw new UsageError(`No transform's name contains ${JSON.stringify(query)}.${hint} --list shows them all.`);
}

function reachable(matches: Transform[], query: string, to: TargetVersion): Transform[] {
  const early = matches.filter(({ version }) => version <= to);
  if (early.length) return early;
  const needed = Math.min(...matches.map(({ version }) => version));
  throw new UsageError(
    `${query} belongs to the step to CanJS ${needed}, so it needs --can-version ${needed} or later.`,
  );
}
