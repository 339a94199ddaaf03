import type { Browser, Page } from "../../harness/browser.ts";
import { compiled, type OpenPage, openPage } from "../../harness/jsdom.ts";
import { errorsLogged } from "../../harness/programs.ts";

const RUNS_PER_PAGE = 60;

/**
 * Runs generated programs one after another in the same page, because loading CanJS costs several times what a small
 * program does. One program's repairs then help the next, so this suits shrinking, and no search.
 */
export function openSharedPage(): Browser {
  let shared: { page: OpenPage; scripts: string[]; runs: number; lines: number } | undefined;

  async function close(): Promise<void> {
    await shared?.page.close();
    shared = undefined;
  }

  async function visit<Result>({ before, after, result }: Page): Promise<Result> {
    if (shared?.scripts.some((script, index) => script !== before[index])) await close();
    shared ??= { page: openPage(before.map(compiled)), scripts: before, runs: 0, lines: 0 };
    // A tag can be defined only once in a page.
    const prefix = `x${shared.runs}-widget`;
    const log = await shared.page.run<string[]>({
      after: after.map((code) => code.replaceAll("x-widget", prefix)),
      result,
    });
    const lines = log.slice(shared.lines);
    shared.lines = log.length;
    if (++shared.runs === RUNS_PER_PAGE || errorsLogged(lines).length > 0) await close();
    return lines as Result;
  }

  return { visit, close };
}
