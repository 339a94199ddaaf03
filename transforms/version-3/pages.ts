import {
  canonicalModule,
  code,
  literalOf,
  packageOf,
  WHOLE,
  type ProjectFile,
  type Transform,
} from "../../src/authoring.ts";
import { isVersion2Template } from "./era.ts";
import { findings } from "./findings.ts";
import { CAN_MAP, localFor } from "./locals.ts";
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

const OPENING_TAG = /<can-component\s[^<>]*?(?=\s*>)/i;

/** The done-component that goes with CanJS 3 passes `leakScope: false` and `ViewModel`. */
export const componentFiles: Transform = {
  name: "can-component/component-files",
  version: 3,
  summary: "Keeps the scope and the view-model of a DoneJS .component file as they were",
  aliases: ["can-component-rename/can-component-rename"],
  file(file) {
    const tag =
      /\.component$/i.test(file.path) && file.ownTemplates.some(isVersion2Template)
        ? OPENING_TAG.exec(file.text)
        : null;
    if (!tag || /\sleak-scope\b/.test(tag[0])) return;
    const end = tag.index + tag[0].length;
    file.edit({ start: end, end }, " leak-scope");
    for (const script of file.scripts.filter(({ region }) => region.part === "view-model")) {
      const { exports } = script.module;
      const [exported] = exports.get("default") ?? exports.get(WHOLE) ?? [];
      if (exported && literalOf(exported)?.type === "ObjectExpression")
        script.replace(exported, code`${localFor(script, CAN_MAP, exported)}.extend(${exported})`);
    }
  },
};
