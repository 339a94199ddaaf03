// The changes to `package.json` that follow from what became of the code.
import type { Warning } from "../base/report.ts";
import type { EngineResult, JsonPath, SettingChange, SourceFile } from "../base/types.ts";
import type { ManifestFile } from "../files/manifests.ts";
import { isInside, relativePath, somePaths } from "../files/paths.ts";
import { dependenciesOf, propertiesOf } from "../manifest/dependencies.ts";
import { DONE_PLUGINS, entriesNaming, filesNeeding } from "../manifest/done-plugins.ts";
import type { Drafts } from "../manifest/install-plan.ts";
import { removeValue, setValue } from "../manifest/json-edits.ts";
import { pluginsForSteal1 } from "../manifest/steal-plugins.ts";
import { projectWarning } from "../manifest/warnings.ts";
import type { Run } from "./context.ts";

export interface CodeSettings {
  manifest: ManifestFile;
  changes: Omit<SettingChange, "folder">[];
  /** The DoneJS plugins that must stay, with the files that need each. */
  staying: Map<string, string[]>;
}

/** Makes the changes in the draft of one `package.json`. `texts` is the project's code as the run leaves it. */
export function changeSettings(
  { to }: Run,
  manifest: ManifestFile,
  { settings = [] }: EngineResult,
  texts: readonly Pick<SourceFile, "path" | "text">[],
  drafts: Drafts,
): CodeSettings {
  const done: CodeSettings = { manifest, changes: [], staying: new Map() };
  const change = (path: JsonPath, value?: unknown): void => {
    drafts.edit(manifest, (text) => (value === undefined ? removeValue(text, path) : setValue(text, path, value)));
    done.changes.push({ path, value });
  };
  for (const { folder, path, value } of settings) if (folder === manifest.folder) change(path, value);

  const own = texts.filter(({ path }) => isInside(manifest.folder, path));
  const draft = () => ({ folder: manifest.folder, json: propertiesOf(JSON.parse(drafts.textOf(manifest))) });
  for (const { path, value } of pluginsForSteal1(draft(), own, to)) change(path, value);

  for (const plugin of to === 6 ? DONE_PLUGINS : []) {
    if (!dependenciesOf(manifest.json).has(plugin)) continue;
    const users = filesNeeding(plugin, [...own, { path: manifest.path, text: drafts.textOf(manifest) }]);
    if (users.length > 0) done.staying.set(plugin, users);
    else for (const path of entriesNaming(plugin, draft())) change(path);
  }
  return done;
}

/** Indexes mean little to a reader, so an item is named by its value. */
function describe({ manifest, changes }: CodeSettings): string {
  const steps = changes.map(({ path, value }) => {
    const old = path.reduce<unknown>((inner, key) => Reflect.get(Object(inner), key), manifest.json);
    const isItem = typeof path.at(-1) === "number";
    const place = (isItem ? path.slice(0, -1) : path).join(".");
    const [before, after] = [JSON.stringify(old), JSON.stringify(value)];
    if (value === undefined) return isItem ? `remove ${before} from ${place}` : `remove ${place}`;
    if (!isItem) return `set ${place} to ${after}`;
    return old === undefined ? `add ${after} to ${place}` : `replace ${before} with ${after} in ${place}`;
  });
  return steps.join("; ");
}

export function settingWarnings(
  { scope: { cwd } }: Run,
  { concerns = [] }: EngineResult,
  settings: CodeSettings,
  isWritten: boolean,
): Warning[] {
  const { manifest, changes, staying } = settings;
  const path = relativePath(cwd, manifest.path);
  return [
    ...[...staying].map(([name, files]) => projectWarning("done-plugin", path, { name, files: somePaths(files, cwd) })),
    ...concerns.flatMap(({ id, folder, values }) =>
      folder === manifest.folder ? projectWarning(id, path, values) : [],
    ),
    ...(isWritten || changes.length === 0
      ? []
      : [projectWarning("settings-needed", path, { changes: describe(settings) })]),
  ];
}
