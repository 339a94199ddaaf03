import { delimiter, join, normalize } from "node:path";
import { ancestors, isInside } from "../files/paths.ts";
import { PACKAGES } from "./copier.ts";
import type { Scratch } from "./scratch.ts";

/** What a git hook or the `npx` that started this run has set for itself. */
const NOT_INHERITED = /^(GIT_DIR|GIT_WORK_TREE|GIT_INDEX_FILE|npm_config_package|npm_config_call)$/i;

/** Finds a folder's path in a text, unless it is only a part of another's. */
export function pathPattern(folder: string): RegExp {
  const literal = normalize(folder).replace(/[^\w/]/g, "\\$&");
  return new RegExp(`(?<=^|[\\s"':;=]|file://)${literal}(?=$|[\\s"':;/\\\\])`, "g");
}

/**
 * The environment for a command in the copy of `cwd`. `npx` and `npm run` put the project's path into many variables,
 * through which a trial would reach the user's own files.
 */
export function environmentIn(scratch: Scratch, cwd: string, top: string): NodeJS.ProcessEnv {
  const [pattern, copy] = [pathPattern(top), normalize(scratch.copyOf(top))];
  const env: NodeJS.ProcessEnv = {};
  for (const [name, value = ""] of Object.entries(process.env)) {
    if (!NOT_INHERITED.test(name)) env[name] = value.replace(pattern, () => copy);
  }
  const here = scratch.copyOf(cwd);
  const programs = ancestors(here)
    .filter((folder) => isInside(scratch.folder, folder))
    .map((folder) => join(folder, PACKAGES, ".bin"));
  const pathName = Object.keys(env).find((name) => name.toUpperCase() === "PATH") ?? "PATH";
  return { ...env, PWD: normalize(here), [pathName]: [...programs, env[pathName]].filter(Boolean).join(delimiter) };
}
