import { dependenciesOf, propertiesOf } from "./dependencies.ts";

export const SERVER_RENDERERS = ["done-serve", "done-ssr-middleware", "done-ssr", "can-ssr"];

/** The package through which a parsed `package.json` renders on the server. */
export function serverRendererOf(json: Record<string, unknown>): string | undefined {
  const dependencies = dependenciesOf(json);
  const serving = Object.values(propertiesOf(json.scripts))
    .map(String)
    .filter((script) => /\bdone-serve\b/.test(script));
  const servesFilesOnly = serving.length > 0 && serving.every((script) => /\s(--static|-s)(\s|$)/.test(script));
  return SERVER_RENDERERS.find((name) => dependencies.has(name) && !(name === "done-serve" && servesFilesOnly));
}
