// steal-stache 5 no longer tells a template which module it is. When the template renders, a path that starts with a
// dot is taken from StealJS's base address.
import { posix } from "node:path";
import {
  attributesOf,
  isOnSteal,
  memoize,
  stealSettingsOf,
  type FindingKind,
  type Project,
  type Range,
  type Template,
  type Transform,
} from "../../../src/authoring.ts";

export const relativeImport: FindingKind = {
  id: "steal-relative-import",
  message:
    "When this tag renders, StealJS now looks for {name} from its base address, not from this file. Import the module in a script, or move it into the package's source folder and name it from ~/.",
};

const DOTS = /^(?:\.\.?\/)+/;
const JOINED_PATH = /(?<=\bjoinBase[\s(]+["'])(?:\.\.?\/)+/g;

const usesTilde = memoize((project: Project) => [...project.sources.values()].some(({ text }) => /["']~\//.test(text)));

/** The way from a folder to the one that some dots lead to, ending in a slash; undefined if that is outside. */
function pathFrom(folder: string, { file }: Template, dots: string): string | undefined {
  const path = posix.relative(folder, posix.join(posix.dirname(file.path), dots));
  return path.startsWith("..") ? undefined : path && `${path}/`;
}

function anchorImport(template: Template, value: Range): void {
  const { project, path } = template.file;
  const manifest = project.manifestOf(path);
  const name = template.source(value);
  const [dots] = DOTS.exec(name) ?? [];
  if (!dots) return;
  const way = pathFrom(stealSettingsOf(manifest).sourceFolder, template, dots);
  // In a library, `~` would mean the app that uses it.
  const own = typeof manifest.json.name === "string" && !usesTilde(project) ? manifest.json.name : "~";
  if (way === undefined) template.report(value, relativeImport, { name });
  else
    template.replace(
      { start: value.start, end: value.start + dots.length },
      `${own}/${way}${name === dots ? "index" : ""}`,
    );
}

export const templatePaths: Transform = {
  name: "steal-stache/template-paths",
  version: 6,
  summary: "Makes the relative paths of <can-import> and joinBase start from the package",
  // Before a `.component` file is split: the paths in its view never started from the file.
  runsFirstFor: ({ path, text }) =>
    path.endsWith(".stache") && /(\bfrom\s*=\s*|\bjoinBase[\s(]+)["']\.\.?\//.test(text),
  template(template) {
    const { project, path } = template.file;
    const manifest = project.manifestOf(path);
    // On CanJS 6 already, a path means what it means there.
    if (!path.endsWith(".stache") || !isOnSteal(manifest) || project.sources.get(path)?.from === 6) return;
    for (const element of template.elements.filter(({ name }) => /^can-(dynamic-)?import$/.test(name))) {
      for (const { name, value } of attributesOf(element)) if (name === "from" && value) anchorImport(template, value);
    }
    for (const { 0: dots, index } of template.text.matchAll(JOINED_PATH)) {
      const way = pathFrom(manifest.folder, template, dots);
      if (way !== undefined) template.replace({ start: index, end: index + dots.length }, way);
    }
  },
};
