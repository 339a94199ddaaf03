import { kindOfFile } from "../base/file-kinds.ts";
import type { Regions } from "./region.ts";

/** The scripts and templates of a file. A reader and its parser load only when a file of their kind is met. */
export async function findRegions(path: string, text: string): Promise<Regions> {
  const found: Regions = { regions: [], pageTags: [], pageScripts: [] };
  const whole = { start: 0, end: text.length };
  const kind = kindOfFile(path);
  if (kind === "html") (await import("./page.ts")).readPage(text, whole, found);
  else if (kind === "markdown") await (await import("./markdown.ts")).readMarkdown(text, found);
  else if (kind === "component") (await import("./component.ts")).readComponent(text, found);
  else if (kind === "single-file") (await import("./single-file.ts")).readSingleFile(text, found);
  else if (kind === "stache") found.regions.push({ kind: "template", ...whole });
  else if (kind) found.regions.push({ kind: "script", syntax: kind, ...whole });
  return found;
}
