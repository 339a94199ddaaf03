import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import type { TargetVersion, Version } from "../../src/base/types.ts";
import { migrate } from "../../src/api/index.ts";
import { type Case, findCases, verdictOf } from "./behaviour-cases.ts";
import type { Browser } from "./browser.ts";
import { makeTemporaryFolder, readFiles, removeFolder, writeFiles } from "./files.ts";
import { errorsLogged, preparePrograms, type Run } from "./programs.ts";

/** Cases that are migrated together as one project, with one command for each of the `stops`. */
interface Journey {
  title: string;
  from: Version;
  to: TargetVersion;
  stops: TargetVersion[];
  cases: Case[];
  tidy?: boolean;
}

function journeysOf(all: Case[]): Journey[] {
  const paths = new Map(all.map(({ from, to }) => [`CanJS ${from} to ${to}`, { from, to }]));
  return [...paths].flatMap(([title, { from, to }]) => {
    const cases = all.filter((one) => one.from === from && one.to === to);
    const stops = ([3, 4, 5, 6] as const).filter((version) => from < version && version <= to);
    const direct = { title, from, to, stops: [to], cases };
    const tidied = cases.filter(({ name }) => name.startsWith("tidy/"));
    return [
      direct,
      ...(stops.length > 1 ? [{ ...direct, title: `${title}, step by step`, stops }] : []),
      ...(tidied.length > 0 ? [{ ...direct, title: `${title}, with --tidy`, cases: tidied, tidy: true }] : []),
    ];
  });
}

async function migrateAlong({ from, stops, tidy }: Journey, cwd: string): Promise<Map<string, string | undefined>> {
  const errors = new Map<string, string | undefined>();
  for (const [index, to] of stops.entries()) {
    const dependencies = { can: `^${stops[index - 1] ?? from}.3.0` };
    writeFiles(cwd, { "package.json": JSON.stringify({ name: "app", version: "1.0.0", dependencies }) });
    const { files } = await migrate({ cwd, paths: ["."], to, tidy, apply: true, force: true, jobs: 1 });
    for (const { path, status, reason } of files) if (status === "error") errors.set(path, reason);
  }
  return errors;
}

/** Runs each program on its own CanJS, migrates it, runs it on the target and compares the two logs. */
export function describeBehaviour(open: () => Browser | Promise<Browser>, cases = findCases()): void {
  let browser: Browser;
  beforeAll(async () => {
    browser = await open();
    return () => browser.close();
  });

  describe.each(journeysOf(cases).map((journey) => [journey.title, journey] as const))("%s", (_, journey) => {
    let folder: string, originals: Run[], migrated: Run[], errors: Map<string, string | undefined>;
    beforeAll(async () => {
      folder = makeTemporaryFolder();
      for (const { name, files } of journey.cases) writeFiles(join(folder, name), files);
      const entries = journey.cases.map(({ name }) => join(folder, name, "main.js"));
      originals = await preparePrograms(journey.from, entries);
      errors = await migrateAlong(journey, folder);
      migrated = await preparePrograms(journey.to, entries);
    });
    afterAll(() => removeFolder(folder));

    journey.cases.forEach(({ name, to, accepted }, index) => {
      test(name, async () => {
        const before = (await originals[index]?.(browser)) ?? [];
        expect(errorsLogged(before), "the original runs").toEqual([]);
        expect(before, "the original logs something").not.toEqual([]);
        expect([...errors].filter(([path]) => path.startsWith(`${name}/`))).toEqual([]);

        const after = (await migrated[index]?.(browser)) ?? [];
        const verdict = verdictOf(to, readFiles(join(folder, name)), before, after);
        if (!accepted.includes(verdict)) expect(after, verdict).toEqual(before);
        expect(accepted).toContain(verdict);
      });
    });
  });
}
