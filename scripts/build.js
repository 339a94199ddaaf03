// Bundles the sources into dist/, together with the development dependencies that they import.
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));
const { dependencies } = JSON.parse(readFileSync(`${root}package.json`, "utf8"));

function licencesOf(inputs) {
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  return [...folders].sort().map((folder) => {
    const file = readdirSync(root + folder).find((name) => /^licen[cs]e/i.test(name));
    return `${folder.replace(/^.*node_modules\//, "")}\n\n${readFileSync(`${root}${folder}/${file}`, "utf8")}`;
  });
}

rmSync(`${root}dist`, { recursive: true, force: true });
const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: {
    command: "src/cli/main.ts",
    index: "src/api/index.ts",
    jscodeshift: "src/api/jscodeshift.ts",
    worker: "src/run/worker.ts",
  },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  // Bundled CommonJS libraries load Node's own modules through `require`.
  banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
  external: Object.keys(dependencies),
  mainFields: ["module", "main"],
  platform: "node",
  target: "node20",
  logLevel: "warning",
  metafile: true,
});
writeFileSync(`${root}dist/THIRD-PARTY-LICENCES.txt`, licencesOf(Object.keys(metafile.inputs)).join("\n\n"));
