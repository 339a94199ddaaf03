// Bundles code written for StealJS. CanJS stays outside, behind `loadCan`, so that one bundle of it serves many programs.
import { readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { build, type Plugin } from "esbuild";
import type { Version } from "../../src/base/types.ts";
import { BROWSER_GLOBALS } from "./bundle-can.ts";

export interface App {
  can: Version;
  /** The source text to start from, and the folder that it stands in. */
  entry: string;
  folder: string;
  /** Folders by the specifier prefix that names them. */
  aliases?: Record<string, string>;
  /** The install that holds its packages other than CanJS. Without it, all come from the release's own. */
  packages?: string;
}

export interface Bundle {
  code: string;
  /** What it asks `loadCan` for. */
  modules: string[];
}

const WHOLE_OF_CAN =
  /^(https?:)?\/\/unpkg\.com\/can@?[\d.]*\/\w+(\.min)?\.mjs$|^can\/(everything|ecosystem|core)(\.m?js)?$|\.\.\/everything\.mjs$/;

/** StealJS reads `a/b/` as `a/b/b`, and a trailing `!plugin` or `#?condition` is no part of the name. */
const normalize = (specifier: string): string =>
  WHOLE_OF_CAN.test(specifier) ? "can" : specifier.replace(/(![\w/-]*|#\?.*)$/, "").replace(/([^/]+)\/$/, "$1/$1");

const fileAt = (path: string): string | undefined =>
  [path, `${path}.js`, `${path}/index.js`].find((file) => statSync(file, { throwIfNoEntry: false })?.isFile());

/** What steal-stache makes of a template, with enough of a loader for `<can-import>`. */
function stacheModule(path: string, can: Version): string {
  const text = readFileSync(path, "utf8");
  const names = [...text.matchAll(/<can-import[^>]*?\sfrom=["']([^"']+)["']/g)].map(([, name]) => JSON.stringify(name));
  const imports = names.map(
    (name) => `window.System ??= { modules: {}, import: async (name) => System.modules[name] };
      System.modules[${name}] = require(${name});`,
  );
  const runtime =
    can === 2
      ? `const stache = require("can/view/stache/");`
      : `const stache = require("can-stache"), bindings = require("can-stache-bindings");
         require("can-view-import");
         stache.addBindings?.(bindings);`;
  return `${runtime}${imports.join("\n")} module.exports = stache(${JSON.stringify(text)});`;
}

const steal = ({ can, aliases = {}, packages }: App, modules: Set<string>): Plugin => ({
  name: "steal",
  setup(bundler) {
    bundler.onResolve({ filter: /.*/ }, ({ path: specifier, importer, resolveDir }) => {
      if (packages && importer.startsWith(packages)) return undefined;
      const name = normalize(specifier);
      if (/\.(less|css)$/.test(name)) return { path: basename(name), namespace: "style" };
      const alias = Object.entries(aliases).find(([prefix]) => `${name}/`.startsWith(`${prefix}/`));
      if (alias || name.startsWith(".")) {
        const path = fileAt(alias ? alias[1] + name.slice(alias[0].length) : join(resolveDir, name));
        return path ? { path } : undefined;
      }
      if (packages && !/^can($|[-/])/.test(name)) return undefined;
      modules.add(name);
      return { path: name, namespace: "can" };
    });
    bundler.onLoad({ filter: /.*/, namespace: "style" }, () => ({ contents: "" }));
    bundler.onLoad({ filter: /.*/, namespace: "can" }, ({ path }) => ({
      contents: `module.exports = loadCan(${JSON.stringify(path)});`,
    }));
    bundler.onLoad({ filter: /\.stache$/ }, ({ path }) => ({ contents: stacheModule(path, can) }));
  },
});

export const DOES_NOT_BUILD = "does not build";

/** An app that does not build becomes a script that throws, so that it fails like any other. */
export async function bundleApp(app: App): Promise<Bundle> {
  const modules = new Set(["can"]);
  const code = await build({
    stdin: { contents: app.entry, resolveDir: app.folder },
    bundle: true,
    write: false,
    logLevel: "silent",
    ignoreAnnotations: true,
    define: BROWSER_GLOBALS,
    nodePaths: app.packages ? [join(app.packages, "node_modules")] : [],
    plugins: [steal(app, modules)],
  }).then(
    ({ outputFiles }) => outputFiles.map(({ text }) => text).join(),
    (error: Error) => `throw new Error(${JSON.stringify(`${DOES_NOT_BUILD}: ${error.message.replace(/\s+/g, " ")}`)});`,
  );
  return { code, modules: [...modules] };
}
