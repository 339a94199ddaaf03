import { existsSync, realpathSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { dirname } from "node:path";
import { MANIFEST, readManifest } from "./manifests.ts";
import {
  ancestorsInRepository,
  childPath,
  commonFolder,
  isInside,
  isRepositoryTop,
  withForwardSlashes,
} from "./paths.ts";
import type { Target } from "./targets.ts";

export function realPath(path: string): string {
  return withForwardSlashes(realpathSync(path));
}

/** The folder of the project that the targets lie in. */
export function projectRoot(targets: readonly Target[], cwd: string): string {
  const here = markedRoot(cwd) ?? cwd;
  const folders = new Set(
    targets.flatMap(({ kind, path }) => (kind === "missing" ? [] : kind === "file" ? dirname(path) : path)),
  );
  // A link that leads out of the project we stand in does not move the project.
  const start = commonFolder(
    [...folders].map((folder) => {
      const real = realPath(folder);
      return isInside(here, folder) && !isInside(here, real) && !isTooWide(here) ? here : real;
    }),
  );
  if (!folders.size) return here;
  return markedRoot(start) ?? (isInside(cwd, start) && !isTooWide(cwd) ? cwd : start);
}

/** The nearest `package.json`, widened to its workspace, whose packages use each other's classes; else the git root. */
function markedRoot(start: string): string | undefined {
  const folders = ancestorsInRepository(start).filter((folder) => folder === start || !isTooWide(folder));
  return (
    folders.find(isWorkspaceRoot) ??
    folders.find((folder) => existsSync(childPath(folder, MANIFEST))) ??
    folders.find(isRepositoryTop)
  );
}

function isWorkspaceRoot(folder: string): boolean {
  if (["pnpm-workspace.yaml", "lerna.json"].some((name) => existsSync(childPath(folder, name)))) return true;
  return readManifest(folder)?.json.workspaces !== undefined;
}

/** The home and temporary folders and those above them are no project: reading one whole could take minutes. */
export function isTooWide(folder: string): boolean {
  const isShared = [homedir(), tmpdir()].some((shared) => isInside(folder, withForwardSlashes(shared)));
  return isShared && !(folder === withForwardSlashes(process.cwd()) && existsSync(childPath(folder, MANIFEST)));
}
