import { stripVTControlCharacters } from "node:util";

const MOST_QUOTED = 100;
const MOST_SHOWN_LINES = 200;
const MOST_EARLIER_LINES = 20;

/** How runners name a test that has failed, the plainest first. */
const FAILED_TEST = [/^(?:not ok\b[\s\d-]*|[✖✕✗×●]\s+|\d+\)\s+)(?!failing tests)(?=\S)/u, /^FAIL(?:ED)?\b:?\s*/];
const THROWN = /^(?:Uncaught )?\w*(?:Error|Exception)\b.*:/;
const COMPLAINT = /\b(?:expected|assert\w*|error|fail\w*)\b/i;
/** Stack frames, and what package managers and Node add to any failure. */
const NOISE = /^(?:at |npm (?:ERR!|error)|error Command failed|info Visit|ELIFECYCLE|Node\.js v|throw |\W*$)/;

/** Output as the lines that a terminal would be left with. */
function plainLines(output: string): string[] {
  return stripVTControlCharacters(output)
    .trimEnd()
    .split(/\r*\n/)
    .map((line) => line.slice(line.lastIndexOf("\r") + 1).trimEnd());
}

/** The end of a command's output, for a person, after the first earlier lines that tell of a failure. */
export function lastLines(output: string): string {
  const lines = plainLines(output);
  const dropped = lines.length - MOST_SHOWN_LINES;
  if (dropped <= 0) return lines.join("\n");
  const isFailure = (line: string) => [...FAILED_TEST, THROWN].some((pattern) => pattern.test(line.trim()));
  const failures = lines.slice(0, dropped).filter(isFailure).slice(0, MOST_EARLIER_LINES);
  return [...failures, `(${dropped - failures.length} lines left out)`, ...lines.slice(dropped)].join("\n");
}

/** A few words on what went wrong, from the lines that a passing run did not print. Empty if there are none. */
export function gistOf(failing: string, passing: string): string {
  const tidied = (output: string) =>
    plainLines(output).map((line) =>
      line
        .replace(/\s+/g, " ")
        .replace(/ \([\d.]+ ?m?s\)$/, "")
        .trim(),
    );
  const usual = new Set(tidied(passing));
  const lines = tidied(failing).filter((line) => !usual.has(line) && !NOISE.test(line));
  const first = (patterns: RegExp[]) =>
    patterns.flatMap((pattern) => lines.find((line) => pattern.test(line)) ?? [])[0];

  const test = first(FAILED_TEST);
  const error = test ? first([THROWN]) : (first([THROWN, COMPLAINT]) ?? lines.at(-1));
  const title = test && FAILED_TEST.reduce((line, prefix) => line.replace(prefix, ""), test);
  return [title, error].flatMap((part) => (part ? shortened(part) : [])).join(": ");
}

function shortened(text: string): string {
  const letters = [...text.slice(0, 2 * MOST_QUOTED + 2)];
  return letters.length > MOST_QUOTED ? `${letters.slice(0, MOST_QUOTED).join("")}...` : text;
}
