import { existsSync } from "node:fs";
import { causeOf, Refusal } from "../base/errors.ts";
import { isRecord } from "../base/json.ts";
import { locator } from "../base/lines.ts";
import type { Decoded } from "../files/encoding.ts";
import type { ManifestFile } from "../files/manifests.ts";
import { childPath } from "../files/paths.ts";
import { parseYaml } from "./yaml.ts";

export const PNPM_WORKSPACE = "pnpm-workspace.yaml";

/** Where pnpm and Yarn keep catalogs. Bun keeps them in `package.json`. */
export const WORKSPACE_FILES = [PNPM_WORKSPACE, ".yarnrc.yml"];

export const isYaml = (path: string): boolean => /\.ya?ml$/.test(path);

/** Reads a `package.json` or a workspace's settings. Throws a `Refusal` if it is there and cannot be understood. */
export function readSettings(folder: string, name: string, read: (path: string) => Decoded): ManifestFile | undefined {
  const path = childPath(folder, name);
  if (!existsSync(path)) return undefined;
  const decoded = read(path);
  return { ...decoded, path, folder, json: parseSettings(path, decoded.text) };
}

export function parseSettings(path: string, text: string): Record<string, unknown> {
  let json: unknown;
  try {
    json = isYaml(path) ? (parseYaml(text) ?? {}) : JSON.parse(text);
  } catch (error) {
    const [, cause = "", offset] = /^([^]*?)(?: in JSON at position (\d+).*)?$/.exec(causeOf(error)) ?? [];
    const position = offset === undefined ? undefined : locator(text)(Number(offset));
    throw new Refusal(`It is not valid ${isYaml(path) ? "YAML" : "JSON"}: ${cause.replace(/\s+/g, " ")}.`, position);
  }
  if (!isRecord(json)) throw new Refusal("It does not hold an object.");
  return json;
}
