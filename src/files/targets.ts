import { createRequire } from "node:module";
import { statSync } from "node:fs";
import type Picomatch from "picomatch";
import { relativePath, resolvePath, withForwardSlashes } from "./paths.ts";

/** One argument of the command. `path` is absolute and may lead through symbolic links. */
export type Target =
  | { kind: "file" | "folder" | "missing"; pattern: string; path: string }
  | { kind: "glob"; pattern: string; path: string; glob: string };

const GLOB_SYNTAX = /[*?[{]|[+@!]\(/;

/** A name that exists is never read as a glob, so `pages/[id].js` and `app (old)/*.js` mean what they say. */
export function parseTarget(pattern: string, cwd: string): Target {
  const path = resolvePath(cwd, pattern);
  const kind = kindOf(path);
  if (kind !== "missing") return { kind, pattern, path };

  const parts = withForwardSlashes(pattern).split("/");
  const folderOf = (count: number) => resolvePath(cwd, count ? `${parts.slice(0, count).join("/")}/` : ".");
  let literal = 0;
  while (literal < parts.length - 1 && kindOf(folderOf(literal + 1)) === "folder") literal++;
  const rest = parts.slice(literal).join("/");
  // `packages/*/src` and `{src,test}` name folders.
  const glob = GLOB_SYNTAX.test(rest) && /(?:^|\/)[^/.*?]*$/.test(rest) ? `${rest.replace(/\/$/, "")}/**` : rest;
  return GLOB_SYNTAX.test(glob) ? { kind: "glob", pattern, path: folderOf(literal), glob } : { kind, pattern, path };
}

/** Reads a glob as globby does, for paths that are known already. */
export function globMatcher(globs: string | string[], options?: { dot: boolean }): (path: string) => boolean {
  const picomatch = createRequire(import.meta.url)("picomatch") as typeof Picomatch;
  const matches = picomatch(globs, { ...options, posix: true });
  return (path) => matches(path);
}

/** Tests absolute paths against `--ignore`. A pattern without a slash matches a name at any depth. */
export function ignoreMatcher(patterns: readonly string[], cwd: string, root: string): (path: string) => boolean {
  const tests = patterns.filter(Boolean).flatMap((pattern) => {
    const target = parseTarget(pattern, cwd);
    const within = (folder: string, glob: string) => {
      const matches = globMatcher([glob, `${glob}/**`], { dot: true });
      return (path: string) => path.startsWith(`${folder}/`) && matches(relativePath(folder, path));
    };
    const name = pattern.replace(/\/$/, "");
    const anywhere = name.startsWith("**/") ? name : name.includes("/") ? undefined : `**/${name}`;
    return [
      target.kind === "glob"
        ? within(target.path, target.glob)
        : (path: string) => `${path}/`.startsWith(`${target.path}/`),
      ...(anywhere ? [within(root, anywhere)] : []),
    ];
  });
  return (path) => tests.some((test) => test(path));
}

function kindOf(path: string): "file" | "folder" | "missing" {
  try {
    return statSync(path).isDirectory() ? "folder" : "file";
  } catch {
    return "missing";
  }
}
