// What a `package.json` says of StealJS.
import { posix } from "node:path";
import { isRecord } from "./json.ts";
import type { Manifest } from "./types.ts";

export const dependsOn = ({ json }: Pick<Manifest, "json">, ...names: string[]): boolean =>
  [json.dependencies, json.devDependencies].some(
    (section) => isRecord(section) && names.some((name) => Object.hasOwn(section, name)),
  );

export const isOnSteal = (manifest: Manifest): boolean =>
  dependsOn(manifest, "steal", "steal-tools", "steal-stache") || isRecord(manifest.json.steal);

/** The major version that it asks for; undefined if its range names none. */
export function stealMajorOf({ json }: Manifest): number | undefined {
  const range = [json.dependencies, json.devDependencies].filter(isRecord).find(({ steal }) => steal)?.steal;
  const [, major] = /^[\^~>=v\s]*(\d+)\b/.exec(String(range)) ?? [];
  return major === undefined ? undefined : Number(major);
}

export interface StealSettings {
  /** Where they stand. Before StealJS 1 it was `system`, which it still reads. */
  key: "steal" | "system";
  settings: Record<string, unknown>;
  /** The folder that `~` and the package's own name stand for. */
  sourceFolder: string;
}

export function stealSettingsOf({ folder, json }: Manifest): StealSettings {
  const key = !isRecord(json.steal) && isRecord(json.system) ? "system" : "steal";
  const given = json[key];
  const settings = isRecord(given) ? given : {};
  const lib = isRecord(settings.directories) ? settings.directories.lib : undefined;
  return { key, settings, sourceFolder: posix.join(folder, typeof lib === "string" ? lib : ".") };
}
