import { basename, dirname } from "node:path";
import type { Version } from "../../src/base/types.ts";
import { type Browser, pageScript } from "./browser.ts";
import { bundleApp } from "./bundle-app.ts";
import { bundleCan } from "./bundle-can.ts";

/** Runs a program in a fresh page, and gives the lines that it logs. */
export type Run = (browser: Browser) => Promise<string[]>;

const runner = pageScript("program.ts");
const releases = new Map<string, Promise<string>>();

/** Bundles programs for one CanJS release. Each is a module whose default export gets `{ log, tick, text, mount }`. */
export async function preparePrograms(can: Version, paths: string[]): Promise<Run[]> {
  const bundles = await Promise.all(
    paths.map((path) => {
      const entry = `window.loadProgram = () => require(${JSON.stringify(`./${basename(path)}`)});`;
      return bundleApp({ can, entry, folder: dirname(path) });
    }),
  );
  const modules = [...new Set(bundles.flatMap((bundle) => bundle.modules))].sort();
  const key = [can, ...modules].join();
  const bundling = releases.get(key) ?? bundleCan(can, modules);
  releases.set(key, bundling);
  const before = [runner, await bundling];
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
