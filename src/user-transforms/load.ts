import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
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

/** jscodeshift's own command compiles transforms, so many are TypeScript or mix `export` with `require`. */
async function importOrCompile(path: string): Promise<Exports> {
  const isModule = /\.mjs$/.test(path) || readFileSync(path, "utf8").includes("import.meta");
  if (isModule) return (await import(pathToFileURL(path).href)) as Exports;

  const require = createRequire(import.meta.url);
  const register = require("@babel/register") as { (options: object): void; revert(): void };
  register({
    configFile: false,
    babelrc: false,
    cache: false,
    extensions: [".js", ".cjs", ".ts", ".cts", ".mts"],
    ignore: [(file: string) => file !== path && /[/\\]node_modules[/\\]/.test(file)],
    presets: [require.resolve("@babel/preset-typescript")],
    plugins: [require.resolve("@babel/plugin-transform-modules-commonjs")],
  });
  try {
    return require(path) as Exports;
  } finally {
    register.revert();
  }
}
