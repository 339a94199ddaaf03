// Bundles the sources into dist/, together with the development dependencies that they import.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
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
    index: "src/index.ts",
    jscodeshift: "src/jscodeshift/module.ts",
    worker: "src/cli/worker.ts",
    "import-module": "src/jscodeshift/import-module.ts",
  },
  format: "esm",
  splitting: true,
};

const launcher = {
  ...shared,
  entryPoints: { start: "src/cli/start.ts" },
  outExtension: { ".js": ".cjs" },
  format: "cjs",
};

// The command is one plain script, because V8 can cache the compiled code of a script and not of a module.
const command = {
  ...shared,
  entryPoints: { command: "src/cli/bundle.ts" },
  outExtension: { ".js": ".cjs" },
  format: "cjs",
  minifyWhitespace: true,
  banner: { js: "(function (module, require, __url) {" },
  footer: { js: "})" },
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
const results = await Promise.all([modules, launcher, command].map((options) => build(options)));
const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync(`${root}dist/THIRD-PARTY-LICENCES.txt`, licencesOf(inputs).join("\n\n"));

// The cache holds only what has run, so the run takes in most kinds of code, and writes.
const sample = mkdtempSync(join(tmpdir(), "can-migrate-build-"));
try {
  cpSync(`${root}fixtures/sample-app`, sample, { recursive: true });
  cpSync(`${root}fixtures/behaviour`, join(sample, "cases"), { recursive: true });
  const args = [`${root}scripts/cache-code.js`, "**/*.{js,html,stache}", "--apply", "--force"];
  execFileSync(process.execPath, args, { cwd: sample, stdio: "pipe" });
} finally {
  rmSync(sample, { recursive: true, force: true });
}
