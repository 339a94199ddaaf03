// CanJS 5 needs StealJS 2, which loads the package's main module only if its tag has a `main` attribute.
import { stealMajorOf, stealSettingsOf, type Transform } from "../../src/authoring.ts";

/** A copy that steal-tools has put in a build knows its main module already. */
const LOADER = /(^|\/)steal\/steal[\w.-]*\.js$/;

export const stealMain: Transform = {
  name: "steal/main-attribute",
  version: 5,
  summary: "Tells StealJS 2 to load the main module, as earlier versions did unasked",
  file(file) {
    const { text, regions, project, path } = file;
    const manifest = project.manifestOf(path);
    if (file.isDocument || (stealMajorOf(manifest) ?? 2) >= 2) return;
    const hasMain = (stealSettingsOf(manifest).settings.main ?? manifest.json.main) !== undefined;
    if (!hasMain && !/\bmain["']?\s*:/.test(text)) return;
    for (const { address, start, end } of regions.pageScripts) {
      const tag = { start: text.lastIndexOf("<", start), end: text.indexOf(">", end) };
      if (!LOADER.test(address) || /\s(data-)?main\b/i.test(text.slice(tag.start, tag.end))) continue;
      const behind = /["']/.test(text.charAt(end)) ? end + 1 : end;
      file.edit({ start: behind, end: behind }, " main");
    }
  },
};
