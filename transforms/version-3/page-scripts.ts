import {
  canonicalModule,
  indentAt,
  isAddress,
  isMarked,
  lineStart,
  MARKER_START,
  packageOf,
  type ProjectFile,
  type Transform,
} from "../../src/authoring.ts";
import { GLOBAL_SCRIPT, writeGlobalScript } from "../compat/global-script.ts";
import { findings } from "./findings.ts";
import { MOVES, oldPathOf } from "./module-table.ts";
import { BUILT_IN, oldBuildOf, PLUGIN, type PageScript } from "./old-builds.ts";

const STEAL_MAIN = /(<script\s[^<>]*?\bmain\s*=\s*["'])(can\/[^"']+)/gi;

const buildFor = (version: number): string => `dist/global/${version < 5 ? "can.all.js" : "everything.js"}`;

function tagAround({ text }: ProjectFile, { start, end }: PageScript): { start: number; end: number } {
  const close = /^[^>]*>\s*<\/script\s*>/i.exec(text.slice(end, end + 500))?.[0] ?? "";
  return { start: text.lastIndexOf("<", start), end: end + close.length };
}

function mark(file: ProjectFile, script: PageScript, message: string): void {
  const { text, project, changes, lineBreak } = file;
  const { id } = findings.removedApi;
  const line = lineStart(text, tagAround(file, script).start);
  changes.reports.push({ id, message, offset: script.start, transform: project.transform });
  const comment = `${indentAt(text, line)}<!-- ${MARKER_START}${id}): ${message} -->${lineBreak}`;
  if (!isMarked(text, line, id)) file.edit({ start: line, end: line }, comment);
}

/** Where the target's build is, beside a build that comes from a CDN or from node_modules. A copy has no such place. */
function newAddress(address: string, to: number): string | undefined {
  if (isAddress(address)) return `https://unpkg.com/can@${to}/${buildFor(to)}`;
  const installed = /^.*node_modules\/can\//.exec(address)?.[0];
  return installed && installed + buildFor(to);
}

/** Only once every script has been seen is it known whether they need one. */
function loadGlobalScript(file: ProjectFile, build: PageScript): void {
  const { project, text } = file;
  const { transform } = project;
  const { start, end } = tagAround(file, build);
  project.finishers.push(() => {
    project.transform = transform;
    if (writeGlobalScript(file) && !text.includes(GLOBAL_SCRIPT))
      file.edit(
        { start: end, end },
        `${file.lineBreak}${indentAt(text, start)}<script src="${GLOBAL_SCRIPT}"></script>`,
      );
  });
}

function moveOldBuild(file: ProjectFile): void {
  const { to } = file.project.options;
  const scripts = file.regions.pageScripts;
  const build = oldBuildOf(file);
  if (!build) return;
  const address = newAddress(build.address, to);
  if (address) file.edit(build, address);
  else mark(file, build, `This loads CanJS 2.3. Load CanJS ${to}'s ${buildFor(to)} in place of it and of its plugins.`);
  for (const plugin of address ? scripts.filter((one) => PLUGIN.test(one.address)) : []) {
    const tag = tagAround(file, plugin);
    const gap = /\s*$/.exec(file.text.slice(Math.max(tag.start - 200, 0), tag.start))?.[0] ?? "";
    if (BUILT_IN.test(plugin.address)) file.edit({ start: tag.start - gap.length, end: tag.end }, "");
    else mark(file, plugin, `CanJS ${to} does not have this plugin. Replace its uses by hand.`);
  }
  loadGlobalScript(file, build);
}

export const pageScripts: Transform = {
  name: "package/page-scripts",
  version: 3,
  summary: "Moves a page that loads the 2.3 build, and points StealJS's main attribute at the package",
  file(file) {
    if (!/\.html?$/i.test(file.path)) return;
    moveOldBuild(file);
    for (const { 1: before = "", 2: main = "", index } of file.text.matchAll(STEAL_MAIN)) {
      const module = MOVES.get(oldPathOf(canonicalModule(main)) ?? "")?.module;
      if (!module) continue;
      file.edit({ start: index + before.length, end: index + before.length + main.length }, module);
      file.changes.packages.add(packageOf(module));
    }
  },
};
