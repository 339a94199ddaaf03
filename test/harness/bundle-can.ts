import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build, type Plugin } from "esbuild";
import type { Version } from "../../src/base/types.ts";
import { installedCan } from "./installs.ts";

export const BROWSER_GLOBALS = { "process.env.NODE_ENV": '"development"', global: "window" };

/** A module that this CanJS lacks fails the program that loads it, and no other. */
const missingModulesThrow = (version: Version): Plugin => ({
  name: "missing-modules",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (pluginData) return undefined;
      const { errors } = await bundler.resolve(path, { kind, resolveDir, pluginData: "probe" });
      return errors.length > 0 ? { path, namespace: "missing" } : undefined;
    });
    bundler.onLoad({ filter: /.*/, namespace: "missing" }, ({ path }) => ({
      contents: `throw new Error(${JSON.stringify(`CanJS ${version} has no module ${path}`)});`,
    }));
  },
});

/** can-kefir expects what StealJS gives it: the whole of Kefir as the default export. */
const kefirAsCommonJs: Plugin = {
  name: "kefir",
  setup: (bundler) =>
    bundler.onLoad({ filter: /dist[/\\]kefir\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(/Object.defineProperty\(exports, '__esModule'.*/, ""),
    })),
};

/** A script that defines `loadCan(specifier)` for these modules of a release. `others` is a further install to look in. */
export async function bundleCan(version: Version, specifiers: Iterable<string>, others?: string): Promise<string> {
  const names = [...new Set(specifiers)].sort().map((name) => JSON.stringify(name));
  const loaders = names.map((name) => `${name}: () => require(${name})`);
  const { outputFiles } = await build({
    stdin: {
      contents: `const loaders = { ${loaders.join()} }; window.loadCan = (name) => loaders[name]();`,
      resolveDir: await installedCan(version),
    },
    bundle: true,
    write: false,
    logLevel: "silent",
    minifyWhitespace: true,
    ignoreAnnotations: true,
    mainFields: ["browser", "main"],
    nodePaths: others ? [join(others, "node_modules")] : [],
    define: BROWSER_GLOBALS,
    plugins: [missingModulesThrow(version), kefirAsCommonJs],
  });
  return outputFiles.map(({ text }) => text).join();
}
