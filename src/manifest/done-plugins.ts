// done-component and done-autorender have no release for CanJS 6. Each goes once no file needs it.
import { isRecord } from "../base/json.ts";
import { stealSettingsOf } from "../base/steal.ts";
import type { JsonPath, Manifest, SourceFile } from "../base/types.ts";
import { DEPENDENCY_SECTIONS, propertiesOf } from "./dependencies.ts";

type Text = Pick<SourceFile, "path" | "text">;

const NEEDED_BY = {
  "done-component": ({ path, text }: Text) => /\.component$/i.test(path) && /<can-component\b/i.test(text),
  "done-autorender": ({ text }: Text) => /\w!done-autorender[\w/-]*["'`&,]/.test(text),
};

export type DonePlugin = keyof typeof NEEDED_BY;

export const DONE_PLUGINS = Object.keys(NEEDED_BY) as DonePlugin[];

export const filesNeeding = (plugin: DonePlugin, texts: readonly Text[]): string[] =>
  texts.filter(NEEDED_BY[plugin]).map(({ path }) => path);

/** The entries of a `package.json` that name a plugin, in an order in which they can be removed. */
export function entriesNaming(plugin: DonePlugin, manifest: Manifest): JsonPath[] {
  const { key, settings } = stealSettingsOf(manifest);
  const declared = DEPENDENCY_SECTIONS.filter((name) => Object.hasOwn(propertiesOf(manifest.json[name]), plugin));
  const listed = ["plugins", "npmDependencies", "npmIgnore", "ext"].flatMap((name) => {
    const list = settings[name];
    const entries = Array.isArray(list) ? [...list.entries()] : isRecord(list) ? Object.entries(list) : [];
    const own = entries.filter(([, value]) => value === plugin).map(([index]) => [key, name, index]);
    // An empty `npmDependencies` means something.
    const isAll = own.length > 0 && own.length === entries.length && name !== "npmDependencies";
    return isAll ? [[key, name]] : own.reverse();
  });
  return [...declared.map((section) => [section, plugin]), ...listed];
}
