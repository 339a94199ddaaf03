// StealJS 0.x loaded styles by itself, and CanJS 2.3 brought its own plugin for templates. Later each is a package.
import { stealMajorOf, stealSettingsOf } from "../base/steal.ts";
import type { Manifest, SettingChange, SourceFile, TargetVersion } from "../base/types.ts";
import { dependenciesOf, propertiesOf } from "./dependencies.ts";
import { stealList } from "./steal-overrides.ts";
import { versionToAdd } from "./targets.ts";

const LOADED_BY = {
  "steal-css": /\.css!?["'`]/,
  "steal-less": /\.less!?["'`]/,
  "steal-stache": /\.stache!?["'`]/,
};

/** The plugins that a package on StealJS 0.x must declare and list from now on. */
export function pluginsForSteal1(
  manifest: Manifest,
  texts: readonly Pick<SourceFile, "text">[],
  to: TargetVersion,
): Omit<SettingChange, "folder">[] {
  if (stealMajorOf(manifest) !== 0) return [];
  const { json } = manifest;
  const listed = stealList(json, "plugins");
  const section = Object.hasOwn(propertiesOf(json.dependencies), "steal") ? "dependencies" : "devDependencies";
  const needed = Object.entries(LOADED_BY).flatMap(([name, sign]) =>
    texts.some(({ text }) => sign.test(text)) ? name : [],
  );
  return [
    ...needed
      .filter((name) => !dependenciesOf(json).has(name))
      .map((name) => ({ path: [section, name], value: `^${versionToAdd(name, to)}` })),
    ...needed
      .filter((name) => !listed.includes(name))
      .map((name, index) => ({ path: [stealSettingsOf(manifest).key, "plugins", listed.length + index], value: name })),
  ];
}
