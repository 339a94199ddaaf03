// The names of the old files in `package.json`.
import { posix } from "node:path";
import {
  isRecord,
  memoize,
  stealSettingsOf,
  type JsonPath,
  type Manifest,
  type Project,
  type ProjectFile,
} from "../../../src/authoring.ts";
import { namesIn } from "./mentions.ts";
import { fileNamed, isAutorender, withoutEnding } from "./targets.ts";

/** The entries that can name modules. */
const SECTIONS = ["main", "module", "browser", "scripts", "steal", "system"];

interface Setting {
  manifest: Manifest;
  path: JsonPath;
  value: unknown;
}

function settingsIn(manifest: Manifest, path: JsonPath, value: unknown): Setting[] {
  const entries = Array.isArray(value) ? [...value.entries()] : isRecord(value) ? Object.entries(value) : [];
  return [{ manifest, path, value }, ...entries.flatMap(([key, one]) => settingsIn(manifest, [...path, key], one))];
}

const manifestsOf = memoize((project: Project) => [
  ...new Map(project.files.map(({ path }) => project.manifestOf(path)).map((one) => [one.folder, one])).values(),
]);

const settingsOf = memoize((project: Project): Setting[] =>
  manifestsOf(project).flatMap((manifest) =>
    SECTIONS.flatMap((key) => settingsIn(manifest, [key], manifest.json[key])),
  ),
);

const fileFor = (project: Project, { folder }: Manifest, name: string): ProjectFile | undefined =>
  fileNamed(project, posix.join(folder, "package.json"), name);

/** The templates that a `package.json` loads with done-autorender. */
export const pagesNamedIn = (project: Project): ProjectFile[] =>
  settingsOf(project).flatMap(({ manifest, value }) =>
    namesIn(typeof value === "string" ? value : "").flatMap(
      ([name]) => (isAutorender(name) && fileFor(project, manifest, name)) || [],
    ),
  );

export function isPackageMain(file: ProjectFile): boolean {
  const manifest = file.project.manifestOf(file.path);
  return [manifest.json.main, stealSettingsOf(manifest).settings.main].some(
    (main) => typeof main === "string" && fileFor(file.project, manifest, main) === file,
  );
}

type Suffixes = (file: ProjectFile) => string | undefined;

function renamed(project: Project, manifest: Manifest, text: string, suffixOf: Suffixes): string {
  return namesIn(text).reduceRight((result, { 0: name, index }) => {
    const file = fileFor(project, manifest, name);
    const suffix = file && (isAutorender(name) || file.path.endsWith(".component")) ? suffixOf(file) : undefined;
    if (suffix === undefined) return result;
    return result.slice(0, index) + withoutEnding(name) + suffix + result.slice(index + name.length);
  }, text);
}

/** Makes every setting that names an old file, by its value or its key, name the new module. */
export function renameInSettings(project: Project, suffixOf: Suffixes): void {
  // The innermost first, and each with what has become of it, since a renamed key takes its value along.
  const renamedValue = (manifest: Manifest, value: unknown): unknown =>
    JSON.parse(renamed(project, manifest, JSON.stringify(value), suffixOf));
  for (const { manifest, path, value } of settingsOf(project).toReversed()) {
    const { folder } = manifest;
    if (typeof value === "string" && renamedValue(manifest, value) !== value)
      project.settings.push({ folder, path, value: renamedValue(manifest, value) });
    const key = path.at(-1);
    const newKey = typeof key === "string" ? renamed(project, manifest, key, suffixOf) : key;
    if (newKey === undefined || newKey === key) continue;
    project.settings.push({ folder, path: [...path.slice(0, -1), newKey], value: renamedValue(manifest, value) });
    project.settings.push({ folder, path });
  }
}
