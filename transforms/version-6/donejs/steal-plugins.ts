// The packages whose `package.json` StealJS must read before it loads anything.
import {
  dependsOn,
  isCanModule,
  keyName,
  memberValue,
  stealSettingsOf,
  stringValue,
  type Manifest,
  type Project,
  type ProjectFile,
} from "../../../src/authoring.ts";

function pluginsOf(manifest: Manifest): unknown[] {
  const { plugins } = stealSettingsOf(manifest).settings;
  return Array.isArray(plugins) ? plugins : [];
}

function addPlugin({ settings }: Project, manifest: Manifest, name: string): void {
  const { folder } = manifest;
  const added = settings.filter((one) => one.folder === folder && one.path[1] === "plugins").map(({ value }) => value);
  const plugins = [...pluginsOf(manifest), ...added];
  if (!plugins.includes(name))
    settings.push({ folder, path: [stealSettingsOf(manifest).key, "plugins", plugins.length], value: name });
}

/** Only a plugin tells StealJS what a `.stache` file is. Returns the packages that this takes. */
export function needStealStache({ project, path }: ProjectFile): string[] {
  const manifest = project.manifestOf(path);
  if (pluginsOf(manifest).includes("can")) return [];
  addPlugin(project, manifest, "steal-stache");
  return ["steal-stache"];
}

/**
 * A page's `map` can lead to a package only once StealJS has read that package. DoneJS's development page maps to
 * can-route-hash, which done-autorender happened to load in time.
 */
export function preloadMappedPackages({ project, path }: ProjectFile): void {
  const manifest = project.manifestOf(path);
  const names = project.scripts
    .filter(({ file }) => file.isPage && !file.isDocument && project.manifestOf(file.path).folder === manifest.folder)
    .flatMap((script) => script.nodes("ObjectProperty"))
    .flatMap((one) => (keyName(one) === "map" && one.value.type === "ObjectExpression" ? one.value.properties : []))
    .flatMap((entry) => (entry.type === "ObjectProperty" && stringValue(memberValue(entry))) || []);
  for (const name of names) if (isCanModule(name) && dependsOn(manifest, name)) addPlugin(project, manifest, name);
}
