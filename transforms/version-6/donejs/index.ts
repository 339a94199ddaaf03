import {
  dependsOn,
  memoize,
  type FindingKind,
  type Notice,
  type Project,
  type ProjectFile,
  type Transform,
} from "../../../src/authoring.ts";
import { followBundleGlobs } from "./bundle-globs.ts";
import { readComponent } from "./component-parts.ts";
import { writeEntry } from "./entry.ts";
import { autorenderExports, earlyPage, manualStart, oldName, packageComponent, serverOnlyTag } from "./findings.ts";
import { mayMention } from "./mentions.ts";
import { ENTRY, movesOf, SPLIT } from "./moves.ts";
import { renamesIn, reportOldNames } from "./renaming.ts";
import { renameInSettings } from "./settings.ts";
import { Split } from "./split.ts";
import { isComponentFile } from "./targets.ts";

const updateSettings = memoize((project: Project): void => {
  const moves = movesOf(project);
  renameInSettings(project, (file) => moves.get(file)?.suffix);
  // The lists grow and shrink last, while the indexes above still hold.
  const moved = new Map(
    [...moves].filter(([file]) => isComponentFile(file)).map(([file, { path }]) => [file.path, path]),
  );
  const manifests = new Map([...moved.keys()].map((path) => project.manifestOf(path)).map((one) => [one.folder, one]));
  for (const manifest of manifests.values()) followBundleGlobs(project, manifest, moved);
});

function rename(file: ProjectFile, kind: "components" | "pages"): void {
  updateSettings(file.project);
  for (const { start, end, text } of renamesIn(file, kind)) file.edit({ start, end }, text);
}

const split: Transform = {
  name: SPLIT,
  version: 6,
  summary: "Splits a DoneJS .component file into a module, a template and a style sheet",
  runsFirstFor: (file) => isComponentFile(file) || mayMention(file.text),
  file(file) {
    const move = isComponentFile(file) ? movesOf(file.project).get(file) : undefined;
    const component = move && readComponent(file);
    if (move && component) new Split(file, component, move).write();
    rename(file, "components");
  },
};

const entry: Transform = {
  name: ENTRY,
  version: 6,
  summary: "Replaces done-autorender with a module that starts the app",
  runsFirstFor: ({ path, text }) => (path.endsWith(".stache") && /<body|export-as/i.test(text)) || mayMention(text),
  file(file) {
    const move = isComponentFile(file) ? undefined : movesOf(file.project).get(file);
    if (move) writeEntry(file, move);
    rename(file, "pages");
  },
};

const oldNames: Transform = {
  name: "done-component/old-names",
  version: 6,
  summary: "Reports the names of .component files and autorender pages that could not be followed",
  file(file) {
    if (dependsOn(file.project.manifestOf(file.path), "done-component", "done-autorender")) reportOldNames(file);
  },
};

export const transforms: readonly Transform[] = [split, entry, oldNames];
export const findingKinds: readonly FindingKind[] = [
  oldName,
  packageComponent,
  autorenderExports,
  manualStart,
  serverOnlyTag,
];
export const notices: readonly Notice[] = [earlyPage];
