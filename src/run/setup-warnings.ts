import type { Warning } from "../base/report.ts";
import { relativePath } from "../files/paths.ts";
import { withCatalogs } from "../manifest/entries.ts";
import { acceptsHotUpdates, hasStealLiveReload } from "../manifest/live-reload.ts";
import { parseSettings } from "../manifest/settings-files.ts";
import { projectWarning, projectWarnings } from "../manifest/warnings.ts";
import { settingWarnings } from "./code-settings.ts";
import type { Run } from "./context.ts";
import type { Migration } from "./planning.ts";

const DEFINES_ELEMENT = "customElements.define(";

function liveReloadWarnings({ project, scope }: Run, { code, needs }: Migration): Warning[] {
  if (!code.some(({ text, original }) => text.includes(DEFINES_ELEMENT) && !original.includes(DEFINES_ELEMENT)))
    return [];
  const place =
    [...needs.keys()].find(({ json }) => hasStealLiveReload(json)) ??
    project.files.find(({ text }) => acceptsHotUpdates(text));
  return place ? [projectWarning("live-reload", relativePath(scope.cwd, place.path))] : [];
}

function libraryWarnings({ scope, to }: Run, { setup, movesPackages }: Migration): Warning[] {
  return [...(setup?.libraries ?? [])].flatMap(([manifest, libraries]) =>
    libraries.map(({ name, needs, isOverridden }) =>
      projectWarning(
        isOverridden && movesPackages ? "library-overridden" : "library-too-old",
        relativePath(scope.cwd, manifest.path),
        { name, needs: [...needs].map((need) => need.join(" ")).join(", "), version: String(to) },
      ),
    ),
  );
}

/** What, outside the code, stands between the project as this run leaves it and a running app. */
export function setupWarnings(run: Run, migration: Migration): Warning[] {
  const { result, needs, setup, movesPackages } = migration;
  const manifests = [...needs.keys()].map((manifest) => {
    const text = movesPackages && setup ? setup.drafts.textOf(manifest) : manifest.text;
    return { folder: manifest.folder, json: withCatalogs(parseSettings(manifest.path, text), run.project.catalogs) };
  });
  return [
    ...projectWarnings({ manifests, to: run.to, cwd: run.scope.cwd, writesClasses: result.classes.converted > 0 }),
    ...(setup?.settings ?? []).flatMap((settings) => settingWarnings(run, result, settings, movesPackages)),
    ...libraryWarnings(run, migration),
    ...liveReloadWarnings(run, migration),
  ];
}
