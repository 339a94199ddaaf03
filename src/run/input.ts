import { statSync } from "node:fs";
import { isInertFile } from "../base/file-kinds.ts";
import type { ProjectInput, SourceFile } from "../base/types.ts";
import { peekAt } from "../files/read.ts";
import { givenNaming, readNamings } from "../naming/index.ts";
import { mayUseProject } from "../regions/foreign.ts";
import type { Run } from "./context.ts";

/** Nobody writes a longer page or script by hand. */
const LONGEST_FOREIGN_FILE = 1_000_000;

/** A file in a language that we do not migrate, if it could use the project's classes. */
function readForeign(path: string): Pick<SourceFile, "path" | "text">[] {
  if (isInertFile(path) || !/[^/]\.\w+$/.test(path)) return [];
  if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) > LONGEST_FOREIGN_FILE) return [];
  const text = peekAt(path);
  return mayUseProject(path, text) ? [{ path, text }] : [];
}

/** All that the steps know of the disk. */
export async function readInput({ project, scope, options, versionAt }: Run): Promise<ProjectInput> {
  const { root, cwd } = scope;
  const foreign = project.otherPaths.flatMap(readForeign).map((file) => ({ ...file, selected: false }));
  const input = {
    root,
    files: [...project.files, ...foreign].map(({ path, text, selected }) => ({
      path,
      text,
      selected,
      from: versionAt(path),
    })),
    manifests: project.manifests.map(({ folder, json }) => ({ folder, json })),
  };
  const { namings, installed } = await readNamings(input, project.otherPaths);
  return { ...input, installed, namings: [givenNaming(options.alias ?? {}, root, cwd), ...namings] };
}
