import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, it, onTestFinished } from "vitest";

const inPackage = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

it("refuses a commit with legacy code through the manual's pre-commit hook", { timeout: 60_000 }, () => {
  const cwd = mkdtempSync(join(tmpdir(), "can-migrate-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_NOSYSTEM: "1" };
  const run = (command, ...args) => spawnSync(command, args, { cwd, env, encoding: "utf8" });
  function commit(path, text) {
    if (text) writeFileSync(join(cwd, path), text);
    run("git", "add", "--", `:(literal)${path}`);
    return run("git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-m", "test");
  }

  run("git", "init");
  const [hook] = /#!\/bin\/sh\n[^`]*/.exec(readFileSync(inPackage("docs/ci.md"), "utf8"));
  mkdirSync(join(cwd, ".git/hooks"), { recursive: true });
  writeFileSync(join(cwd, ".git/hooks/pre-commit"), hook, { mode: 0o755 });
  mkdirSync(join(cwd, "node_modules/.bin"), { recursive: true });
  symlinkSync(inPackage("bin/can-migrate.js"), join(cwd, "node_modules/.bin/can-migrate"));

  expect(commit("package.json", `{ "dependencies": { "can": "^6.6.3" } }`).status).toBe(0);
  expect(commit("plain.js", "export const a = 1;\n").status).toBe(0);

  const path = "-old [1] é.js";
  const refused = commit(path, `import connectTag from "can-connect/can/tag/tag";\nexport { connectTag };\n`);
  expect(refused.status).toBe(1);
  expect(refused.stderr).toContain("would change");

  expect(run("node_modules/.bin/can-migrate", "--apply", "--force", "--", path).status).toBe(0);
  expect(commit(path).status).toBe(0);
});
