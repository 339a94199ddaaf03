import { watchErrors } from "./errors.ts";

interface Runner {
  on(event: "pass" | "fail", listener: (test: { fullTitle(): string }, error: Error) => void): Runner;
}
declare const mocha: { setup(options: object): void; run(done: () => void): Runner };
declare const it: unknown;

export interface MochaRun {
  passed: string[];
  errors: string[];
}

const result: MochaRun = { passed: [], errors: [] };
watchErrors((message) => result.errors.push(message));
mocha.setup({ ui: "bdd", timeout: 20_000, reporter: function silent() {} });
Object.assign(window, { test: it });

export const runMocha = (): Promise<MochaRun> =>
  new Promise((resolve) => {
    mocha
      .run(() => resolve(result))
      .on("pass", (test) => result.passed.push(test.fullTitle()))
      .on("fail", (test, error) => result.errors.push(`${test.fullTitle()}: ${error.message}`));
  });
