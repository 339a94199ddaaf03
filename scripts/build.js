// Bundles the sources into dist/. One bundle starts faster than a file per module.
import { existsSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));

rmSync(`${root}dist`, { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: Object.fromEntries(
    Object.entries({
      cli: "src/cli/main.ts",
      index: "src/index.ts",
      jscodeshift: "src/jscodeshift/module.ts",
      "verify-worker": "src/verify/worker.ts",
    }).filter(([, source]) => existsSync(root + source)),
  ),
  outdir: "dist",
  bundle: true,
  splitting: true,
  packages: "external",
  platform: "node",
  format: "esm",
  target: "node20",
  logLevel: "warning",
});
