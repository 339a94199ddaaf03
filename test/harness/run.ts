import { execFile } from "node:child_process";
import { inRepository } from "./files.ts";

/** `npm run` passes its own project's settings on to children, which would then install into this checkout. */
const OUTER_PROJECT = /^npm_(package_|lifecycle_|config_(local_)?prefix$)/i;

/** Runs a program and returns its standard output. Rejects with all that it printed if it fails. */
export function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !OUTER_PROJECT.test(name) && name !== "NODE_ENV"),
  );
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd, env, maxBuffer: Infinity }, (error, stdout) =>
      error ? reject(new Error(`In ${cwd}: ${error.message}\n${stdout}`)) : resolve(stdout),
    );
  });
}

export const npm = (cwd: string, ...args: string[]): Promise<string> =>
  run(cwd, "npm", "--no-audit", "--no-fund", "--prefer-offline", "--loglevel=error", ...args);

export const LAUNCHER = inRepository("bin/can-migrate.js");

/** Runs this checkout's built command. */
export const canMigrate = (cwd: string, ...args: string[]): Promise<string> =>
  run(cwd, process.execPath, LAUNCHER, ...args);
