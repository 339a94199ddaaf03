// How StealJS names modules. No library knows these rules.
import { isRecord } from "../../base/json.ts";
import type { Naming } from "../../base/loading.ts";
import type { Manifest } from "../../base/types.ts";
import { joinPath, type FileIndex } from "./file-index.ts";

const recordOf = (value: unknown): Record<string, unknown> => (isRecord(value) ? value : {});

const isText = (value: unknown): value is string => typeof value === "string";

const settingsOf = ({ json }: Manifest): Record<string, unknown> => recordOf(json.steal ?? json.system);

/** One of the settings that are tables, with what each environment adds to it. */
function tableOf(manifest: Manifest, name: "map" | "paths"): [string, string][] {
  const settings = settingsOf(manifest);
  return [settings, ...Object.values(recordOf(settings.envs))]
    .flatMap((one) => Object.entries(recordOf(recordOf(one)[name])))
    .filter((entry): entry is [string, string] => isText(entry[1]));
}

export const usesSteal = ({ json }: Manifest): boolean =>
  [json.steal, json.system, recordOf(json.dependencies).steal, recordOf(json.devDependencies).steal].some(Boolean);

/** Without a plugin, a query or a condition, and with `app@1.0.0#a` as `app/a`. */
export const plainName = (specifier: string): string =>
  specifier.replace(/(?:!|#?\?).*$/, "").replace(/^((?:@[^/]+\/)?[\w.-]+)(?:@[^#/]+)?#(?=\w)/, "$1/");

/** The name that `map` puts in the place of another, or of its first segments. */
export function mappedName(manifest: Manifest, name: string): string | undefined {
  const [key, value] =
    tableOf(manifest, "map")
      .filter(([key]) => name === key || name.startsWith(`${key}/`))
      .sort(([a], [b]) => b.length - a.length)[0] ?? [];
  return key === undefined || value === undefined ? undefined : plainName(value) + name.slice(key.length);
}

/** `paths`, whose keys match a whole name. */
export function stealNaming(manifest: Manifest): Naming {
  const { folder } = manifest;
  const aliases = tableOf(manifest, "paths").map(([name, path]) => ({
    name: name.includes("*") ? name : `${name}$`,
    target: joinPath(folder, path),
  }));
  return { folder, aliases, bases: [] };
}

export function mainOf(manifest: Manifest): string {
  const { json } = manifest;
  return plainName([settingsOf(manifest).main, json.module, json.main].find(isText) ?? "index");
}

/** A module of a package, or its main one. `directories.lib` is no part of the name. */
export function moduleIn(index: FileIndex, manifest: Manifest, name: string): string | undefined {
  const { folder, json } = manifest;
  const { lib } = recordOf(settingsOf(manifest).directories);
  const path = name || mainOf(manifest);
  const [own] = path.split("/");
  const paths = [path, ...(name === "" && own === json.name ? [path.slice(path.indexOf("/") + 1)] : [])];
  return paths
    .flatMap((one) => (isText(lib) ? [`${lib}/${one}`, one] : [one]))
    .map((one) => index.fileAt(joinPath(folder, one)))
    .find(Boolean);
}
