import { existsSync, realpathSync } from "node:fs";
import { basename, delimiter, dirname, join } from "node:path";
import { ancestors, isInside, relativePath, resolvePath } from "../files/paths.ts";
import { packageFile } from "./package-file.ts";

/** One word for a shell. */
export function shellWord(word: string): string {
  if (/^[\w./:@+-]+$/.test(word)) return word;
  // The Windows shell knows no single quotes.
  return process.platform === "win32" ? `"${word.replaceAll('"', '\\"')}"` : `'${word.replaceAll("'", "'\\''")}'`;
}

const isSame = (path: string, other: string): boolean => existsSync(path) && realpathSync(path) === realpathSync(other);

/** The words that start this very program from a folder, in the user's own shell. Another tool has the same name. */
function programIn(cwd: string): string {
  const bin = packageFile("bin/can-migrate.js");
  // npx and npm run add these folders to the PATH, and the user's shell lacks them.
  const folders = (process.env.PATH ?? "").split(delimiter).filter((folder) => folder && basename(folder) !== ".bin");
  const found = folders.map((folder) => join(folder, "can-migrate")).find((path) => existsSync(path));
  if (found && isSame(found, bin)) return "can-migrate";
  if (process.versions.pnp) return "yarn can-migrate";

  const installed = ancestors(cwd)
    .map((folder) => join(folder, "node_modules"))
    .find((modules) => existsSync(join(modules, ".bin/can-migrate-next")));
  if (installed && isSame(join(installed, "can-migrate-next"), packageFile("."))) {
    return "npx --no-install can-migrate-next";
  }
  const script = resolvePath(packageFile("bin/can-migrate"));
  return `node ${shellWord(isInside(cwd, script) ? relativePath(cwd, script) : script)}`;
}

/** This program's command with some arguments, ready to paste. */
export function ownCommand(args: readonly string[], cwd = "."): string {
  return [programIn(resolvePath(cwd)), ...args.map(shellWord)].join(" ");
}

/** `npm run` works in the package's folder, wherever the user stands. A command with paths must first go there too. */
export function wayFromShell(): string {
  const { INIT_CWD: shell, npm_package_json: manifest } = process.env;
  const here = process.cwd();
  const hasMoved = shell && manifest && isSame(dirname(manifest), here) && !isSame(shell, here);
  return hasMoved ? `cd ${shellWord(resolvePath(here))} && ` : "";
}
