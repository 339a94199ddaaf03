import { propertiesOf } from "./dependencies.ts";
import { stealList } from "./steal-overrides.ts";

/** Vite's, webpack's and Parcel's way for a module to take an update without a new page. */
export const acceptsHotUpdates = (text: string): boolean =>
  text.includes("accept") && /\b(?:import\.meta\.(?:hot|webpackHot)|module\.hot)\s*[?!]?\.\s*accept\b/.test(text);

/** Whether a parsed `package.json` has StealJS run a changed module again in the open page. */
export const hasStealLiveReload = (json: Record<string, unknown>): boolean =>
  stealList(json, "configDependencies").includes("live-reload") ||
  Object.values(propertiesOf(json.scripts)).some((script) => /\bsteal-tools\s+live-reload\b/.test(String(script)));
