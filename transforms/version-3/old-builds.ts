// The files of CanJS 2.3 that a page loads with script tags.
import type { ProjectFile } from "../../src/authoring.ts";

export type PageScript = ProjectFile["regions"]["pageScripts"][number];

const OLD_BUILD = /(^|\/)can\.(jquery|zepto|mootools|dojo|yui|custom)\b|\bcan(js)?[@/-]2\.\d|canjs\.com\/release\/2\./;
/** The plugins that every later global build holds. */
export const BUILT_IN =
  /(^|\/)can\.(stache|fixture|map\.define|construct\.(super|proxy)|route\.pushstate|autorender)(\.min)?\.js/;
export const PLUGIN = /(^|\/)can\.(?!jquery|zepto|mootools|dojo|yui|custom|all\b|min\b)[a-z.]+\.js/;

export const oldBuildOf = ({ regions }: ProjectFile): PageScript | undefined =>
  regions.pageScripts.find(({ address }) => OLD_BUILD.test(address) && !PLUGIN.test(address));
