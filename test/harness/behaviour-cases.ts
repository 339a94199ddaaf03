import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { transformSync } from "esbuild";
import type { TargetVersion, Version } from "../../src/base/types.ts";
import { DOES_NOT_BUILD } from "./bundle-app.ts";
import { type Files, inRepository, readFiles } from "./files.ts";

export type Verdict = "same" | "kept" | "flagged" | "skipped" | "broken";

export interface Case {
  /** `<group>/<case>` */
  name: string;
  /** `main.js`, and whatever it imports. */
  files: Files;
  from: Version;
  to: TargetVersion;
  accepted: Verdict[];
}

const CASES = inRepository("fixtures/behaviour");
const HEADER = /^\/\/ can ([2-5]) -> ([3-6])(?:, may (keep|flag))?/;
const LEGACY =
  /\b(DefineMap|DefineList|Component|CanMap|CanList|define(Realtime)?RestModel)\b|\bcan\.(Map|List|Model)\b|["']can[-/](define|component|map|map-define|list)["'/]/;

function readCase(group: string, entry: string): Case {
  const path = join(CASES, group, entry);
  const files = statSync(path).isDirectory() ? readFiles(path) : { "main.js": readFileSync(path, "utf8") };
  const [, from, to, may] = HEADER.exec(files["main.js"] ?? "") ?? [];
  if (!from) throw new Error(`${path}: the first line of the program must read like "// can 5 -> 6".`);
  return {
    name: `${group}/${basename(entry, ".js")}`,
    files,
    from: Number(from) as Version,
    to: Number(to) as TargetVersion,
    accepted: may === "flag" ? ["same", "kept", "flagged"] : may === "keep" ? ["same", "kept"] : ["same"],
  };
}

export const findCases = (): Case[] =>
  readdirSync(CASES).flatMap((group) => readdirSync(join(CASES, group)).map((entry) => readCase(group, entry)));

const withoutComments = (code: string) => transformSync(code, { minifyWhitespace: true, legalComments: "none" }).code;

export function verdictOf(to: TargetVersion, output: Files, before: string[], after: string[]): Verdict {
  if (after[0]?.startsWith(`! ${DOES_NOT_BUILD}`)) return "broken";
  const entries = Object.entries(output);
  const markers = entries.flatMap(([, text]) => text.match(/TODO\(can-migrate.*/g) ?? []);
  // "Is kept" promises that the class works as it did, so it excuses no difference.
  const warns = markers.some((marker) => !/\bis kept\b/.test(marker));
  if (before.join("\n") !== after.join("\n")) return warns ? "flagged" : "broken";
  const hasLegacy =
    to === 6 && entries.some(([path, text]) => path.endsWith(".js") && LEGACY.test(withoutComments(text)));
  if (!hasLegacy) return "same";
  return markers.length > 0 ? "kept" : "skipped";
}
