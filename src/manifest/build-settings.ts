import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "jsonc-parser";
import type { Manifest } from "../base/types.ts";
import { propertiesOf } from "./dependencies.ts";

const BABEL_FILES = ["", ".json", ".js", ".cjs", ".mjs"].flatMap((extension) =>
  extension ? [`.babelrc${extension}`, `babel.config${extension}`] : [".babelrc"],
);

/** Settings are read as text and never run. A file that cannot be read says nothing. */
function read(path: string): string | undefined {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return undefined;
  }
}

interface Setting {
  path: string;
  text: string;
}

function settings({ folder, json }: Manifest, key: string, files: string[]): Setting[] {
  const inManifest =
    json[key] === undefined ? [] : [{ path: join(folder, "package.json"), text: JSON.stringify(json[key]) }];
  const inFiles = files.flatMap((name) => {
    const path = join(folder, name);
    const text = read(path)?.replace(/(^|\s)(#|\/\/).*/g, "");
    return text === undefined ? [] : [{ path, text }];
  });
  return [...inManifest, ...inFiles];
}

const browserLists = (manifest: Manifest) => settings(manifest, "browserslist", [".browserslistrc", "browserslist"]);
const babelSettings = (manifest: Manifest) => settings(manifest, "babel", BABEL_FILES);

/** `ie 11`, `IE >= 9` and `{ ie: "11" }`, but not `not ie 11`. */
const namesInternetExplorer = ({ text }: Setting) =>
  /(?<!not\s{1,9})\b(ie|explorer)\b["']?[\s:>=<"']+\d|(?<!not\s{1,9})last \d+ (ie|explorer) versions?/i.test(text);

/** The file that lists Internet Explorer as a target. */
export const internetExplorerTarget = (manifest: Manifest): string | undefined =>
  [...browserLists(manifest), ...babelSettings(manifest)].find(namesInternetExplorer)?.path;

/** The Babel settings that compile classes to ES5. */
export function babelCompilingClasses(manifest: Manifest): string | undefined {
  const lists = browserLists(manifest);
  return babelSettings(manifest).find((setting) => {
    const { text } = setting;
    if (/exclude["']?\s*:\s*\[[^\]]*transform-(es2015-)?classes/.test(text)) return false;
    if (/["'](babel-preset-|@babel\/preset-)?(es2015|latest)["']|transform-(es2015-)?classes["']/.test(text))
      return true;
    if (!/["'](babel-preset-|@babel\/(preset-)?)?env["'](?!\s*:)/.test(text)) return false;
    // Without targets, preset-env compiles everything.
    const targets = /\btargets\b/.test(text) ? [setting] : lists;
    return targets.length === 0 || targets.some(namesInternetExplorer);
  })?.path;
}

/** The `tsconfig.json` whose target, its own or one it extends, is ES5 or older. */
export function typeScriptCompilingClasses({ folder }: Manifest): string | undefined {
  const seen = new Set<string>();
  const pending = [join(folder, "tsconfig.json")];
  for (let path = pending.pop(); path; path = pending.pop()) {
    if (seen.has(path)) continue;
    seen.add(path);
    const config = propertiesOf(parse(read(path) ?? "{}"));
    const { target } = propertiesOf(config.compilerOptions);
    if (typeof target === "string") return /^es[35]$/i.test(target) ? path : undefined;
    for (const base of [config.extends].flat()) {
      if (typeof base === "string" && base.startsWith("."))
        pending.push(join(path, "..", base.replace(/(\.json)?$/, ".json")));
    }
  }
  return undefined;
}
