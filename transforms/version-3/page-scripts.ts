import { canonicalModule, packageOf, type ProjectFile, type Transform } from "../../src/authoring.ts";
import { findings } from "./findings.ts";
import { MOVES, oldPathOf } from "./module-table.ts";

const STEAL_MAIN = /(<script\s[^<>]*?\bmain\s*=\s*["'])(can\/[^"']+)/gi;
const OLD_BUILD = /(^|\/)can\.(jquery|zepto|mootools|dojo|yui|custom)\b|\bcan(js)?[@/-]2\.\d|canjs\.com\/release\/2\./;

function reportOldBuilds({ regions, changes, project }: ProjectFile): void {
  const message = "This loads CanJS 2.3. Load jQuery and then CanJS 3's dist/global/can.all.js in its place.";
  for (const { address, start } of regions.pageScripts) {
    if (OLD_BUILD.test(address))
      changes.reports.push({ id: findings.removedApi.id, message, offset: start, transform: project.transform });
  }
}

export const pageScripts: Transform = {
  name: "package/page-scripts",
  version: 3,
  summary: "Points StealJS's main attribute at the package, and reports a page that loads the 2.3 build",
  file(file) {
    if (!/\.html?$/i.test(file.path)) return;
    reportOldBuilds(file);
    for (const { 1: before = "", 2: main = "", index } of file.text.matchAll(STEAL_MAIN)) {
      const module = MOVES.get(oldPathOf(canonicalModule(main)) ?? "")?.module;
      if (!module) continue;
      file.edit({ start: index + before.length, end: index + before.length + main.length }, module);
      file.changes.packages.add(packageOf(module));
    }
  },
};
