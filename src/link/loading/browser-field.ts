// The `browser` table of a `package.json`, by which StealJS and bundlers load one module in place of another.
import { isCanModule } from "../../base/can-modules.ts";
import { isRecord } from "../../base/json.ts";
import { isRelative } from "../../base/loading.ts";
import { folderOf, joinPath, type FileIndex } from "./file-index.ts";

/** The file that a browser gets for a name, which leads to `found` elsewhere. */
export function inBrowser(
  index: FileIndex,
  folder: string,
  name: string,
  found: string | undefined,
): string | undefined {
  const manifest = index.manifestAt(found === undefined ? folder : folderOf(found));
  const { browser } = manifest.json;
  if (!isRecord(browser)) return found;
  const fileOf = (path: string): string | undefined => index.fileAt(joinPath(manifest.folder, path));
  const isReplaced = (key: string): boolean =>
    found === undefined ? key === name && !isRelative(key) && !isCanModule(key) : fileOf(key) === found;
  const [, substitute] = Object.entries(browser).find(([key]) => isReplaced(key)) ?? [];
  const path = typeof substitute === "string" ? fileOf(substitute) : undefined;
  return path ?? found;
}
