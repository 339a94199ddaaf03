import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import type * as t from "@babel/types";
import type { Parser, Transform } from "jscodeshift";
import { causeOf, UsageError } from "../base/errors.ts";

export interface UserTransform {
  /** Its path, as reports show it. */
  name: string;
  run: Transform;
  parser: string | Parser | undefined;
}

interface Exports {
  default?: Exports;
  parser?: string | Parser;
}

export async function loadTransform(path: string, name: string): Promise<UserTransform> {
  let exports: Exports;
  try {
    exports = await importOrCompile(path);
  } catch (error) {
    throw new UsageError(`The transform ${name} cannot be loaded: ${causeOf(error).split("\n")[0]}`);
  }
  // A module that was compiled to CommonJS has its default export one level further down.
  const layers = [exports, exports.default, exports.default?.default];
  const run = layers.find((layer) => typeof layer === "function");
  if (!run) throw new UsageError(`${name} is not a jscodeshift transform: its default export must be a function.`);
  return { name, run: run as Transform, parser: layers.find((layer) => layer?.parser)?.parser };
}

/** jscodeshift's own command compiles transforms, so many have types or mix `export` with `require`. */
async function importOrCompile(path: string): Promise<Exports> {
  const load = async () => (await import(pathToFileURL(path).href)) as Exports;
  if (path.endsWith(".mjs")) return load();
  if (!path.endsWith(".js") || !readFileSync(path, "utf8").includes("import.meta")) return compile(path);
  // A real ES module may await at its top, which CommonJS cannot.
  return load().catch((error: unknown) => {
    if (error instanceof SyntaxError || error instanceof ReferenceError) return compile(path);
    throw error;
  });
}

function compile(path: string): Exports {
  const require = createRequire(import.meta.url);
  const register = require("@babel/register") as { (options: object): void; revert(): void };
  const typed = /\.[cm]?tsx?$/;
  register({
    configFile: false,
    babelrc: false,
    cache: false,
    extensions: [".js", ".jsx", ".cjs", ".ts", ".tsx", ".cts", ".mts"],
    ignore: [(file: string) => file !== path && /[/\\]node_modules[/\\]/.test(file)],
    overrides: [
      { test: typed, presets: [require.resolve("@babel/preset-typescript")] },
      { exclude: typed, presets: [require.resolve("@babel/preset-flow")] },
    ],
    plugins: [importMeta, require.resolve("@babel/plugin-transform-modules-commonjs")],
  });
  try {
    return require(path) as Exports;
  } finally {
    register.revert();
  }
}

/** A Babel plugin that spells out `import.meta`, which CommonJS lacks. */
const importMeta = ({ types }: { types: typeof t }) => ({
  visitor: {
    MetaProperty(path: { node: t.MetaProperty; replaceWith(node: t.Node): void }, { filename }: { filename: string }) {
      if (path.node.meta.name !== "import") return;
      path.replaceWith(types.valueToNode({ url: pathToFileURL(filename).href, filename, dirname: dirname(filename) }));
    },
  },
});
