import fc from "fast-check";
import { expect, test } from "vitest";
import { migrateSource } from "../../src/api/index.ts";
import { syntaxErrorsIn } from "../harness/parses.ts";
import { laidOutFile } from "./definitions.ts";
import { search } from "./settings.ts";

const { settings, timeout } = search(200);

test("a definition in any layout parses afterwards, keeps its comments and strings, and is stable", { timeout }, () =>
  fc.assert(
    fc.asyncProperty(laidOutFile, fc.boolean(), async ({ source, comments, strings }, classFields) => {
      const { status, reason, text } = await migrateSource(source, { classFields });
      expect(reason ?? status).toBe("changed");
      expect(await syntaxErrorsIn({ "output.js": text })).toEqual([]);
      expect(
        comments.filter((comment) => text.split(comment).length !== 2),
        "comments not there once",
      ).toEqual([]);
      expect(
        strings.filter((contents) => !text.includes(contents)),
        "strings that changed",
      ).toEqual([]);
      const again = await migrateSource(text, { classFields });
      expect(again.reason ?? again.text, "a second run").toBe(text);
    }),
    settings,
  ),
);
