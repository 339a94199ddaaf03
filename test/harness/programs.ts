import { basename, dirname } from "node:path";
import type { Version } from "../../src/base/types.ts";
import { type Browser, pageScript } from "./browser.ts";
import { bundleApp } from "./bundle-app.ts";
import { bundleCan } from "./bundle-can.ts";

/** Runs a program in a fresh page, and gives the lines that it logs. */
export type Run = (browser: Browser) => Promise<string[]>;

const runner = pageScript("program.ts");
const releases = new Map<Version, { modules: Set<string>; script: Promise<string> }>();

/** A module runs only once a program loads it, so one bundle serves every program whose modules it has. */
function releaseWith(can: Version, needed: string[]): Promise<string> {
  const known = releases.get(can);
  const modules = new Set([...(known?.modules ?? []), ...needed]);
  const script = known?.modules.size === modules.size ? known.script : bundleCan(can, modules);
  releases.set(can, { modules, script });
  return script;
}

/** Bundles programs for one CanJS release. Each is a module whose default export gets `{ log, tick, text, mount }`. */
export async function preparePrograms(can: Version, paths: string[]): Promise<Run[]> {
  const bundles = await Promise.all(
    paths.map((path) => {
      const entry = `window.loadProgram = () => require(${JSON.stringify(`./${basename(path)}`)});`;
      return bundleApp({ can, entry, folder: dirname(path) });
    }),
  );
  const modules = bundles.flatMap((bundle) => bundle.modules);
  const before = [runner, await releaseWith(can, modules)];
  return bundles.map(
    ({ code }) =>
      (browser) =>
        browser.visit({ before, after: [code], result: "harness.runProgram(window.loadProgram)" }),
  );
}

export async function runProgram(browser: Browser, can: Version, path: string): Promise<string[]> {
  const runs = await preparePrograms(can, [path]);
  return (await Promise.all(runs.map((run) => run(browser)))).flat();
}

export const errorsLogged = (log: string[]): string[] => log.filter((line) => line.startsWith("!"));
