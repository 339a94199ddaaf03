// Bundles the sources into dist/, together with the development dependencies that they import.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const { dependencies } = JSON.parse(readFileSync(`${root}package.json`, "utf8"));

const shared = {
  absWorkingDir: root,
  outdir: "dist",
  bundle: true,
  external: Object.keys(dependencies),
  mainFields: ["module", "main"],
  platform: "node",
  target: "node20",
  logLevel: "warning",
  metafile: true,
};

const modules = {
  ...shared,
  entryPoints: {
    start: "src/cli/start.ts",
    index: "src/index.ts",
    jscodeshift: "src/jscodeshift/module.ts",
    worker: "src/engine/worker.ts",
    "import-module": "src/jscodeshift/import-module.ts",
  },
  format: "esm",
  splitting: true,
};

// The command is one plain script, because V8 can cache the compiled code of a script and not of a module.
const command = {
  ...shared,
  entryPoints: { command: "src/cli/main.ts" },
  outExtension: { ".js": ".cjs" },
  format: "cjs",
  minifyWhitespace: true,
  define: { "import.meta.url": "__url" },
  supported: { "dynamic-import": false },
  plugins: [
    {
      name: "real-import",
      setup: ({ onResolve }) =>
        onResolve({ filter: /import-module\.ts$/ }, () => ({ path: "./import-module.js", external: true })),
    },
  ],
};

function licencesOf(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  return [...folders].sort().map((folder) => {
    const file = readdirSync(root + folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.replace(/^.*node_modules\//, "")}\n\n${readFileSync(`${root}${folder}/${file}`, "utf8")}`;
  });
}

rmSync(`${root}dist`, { recursive: true, force: true });
const results = await Promise.all([build(modules), build(command)]);
const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync(`${root}dist/THIRD-PARTY-LICENCES.txt`, licencesOf(inputs).join("\n\n"));
execFileSync(process.execPath, ["scripts/cache-code.js", "fixtures/sample-app", "--silent"], { cwd: root });
