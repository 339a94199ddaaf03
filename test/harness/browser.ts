import { buildSync } from "esbuild";
import { inRepository } from "./files.ts";

export interface Page {
  /** Scripts to run before the body is there. */
  before: string[];
  body?: string;
  after: string[];
  /** Evaluated last. Its value, awaited, is the page's result. */
  result: string;
}

/** jsdom or Chromium. Every page starts afresh. */
export interface Browser {
  visit<Result>(page: Page): Promise<Result>;
  close(): Promise<void>;
}

/** A module of `page/` as a script that puts its exports in the global `harness`. */
export const pageScript = (name: string): string =>
  buildSync({
    entryPoints: [inRepository("test/harness/page", name)],
    bundle: true,
    write: false,
    globalName: "harness",
  })
    .outputFiles.map(({ text }) => text)
    .join();

const PAGE_LIMIT_MS = 60_000;

export function withinPageLimit<Result>(result: Promise<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error("The page did not finish.")), PAGE_LIMIT_MS);
    result.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}
