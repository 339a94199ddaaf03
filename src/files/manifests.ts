import { isRecord } from "../base/json.ts";
import type { Manifest } from "../base/types.ts";
import type { Decoded } from "./encoding.ts";
import { childPath } from "./paths.ts";
import { readSource } from "./read.ts";

export const MANIFEST = "package.json";

export interface ManifestFile extends Manifest, Decoded {
  path: string;
}

/** The `package.json` of a folder, if it has one that can be read. */
export function readManifest(folder: string, read = readSource): ManifestFile | undefined {
  const path = childPath(folder, MANIFEST);
  try {
    const decoded = read(path);
    const json: unknown = JSON.parse(decoded.text);
    return isRecord(json) ? { ...decoded, path, folder, json } : undefined;
  } catch {
    return undefined;
  }
}
