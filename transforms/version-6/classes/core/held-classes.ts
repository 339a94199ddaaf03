import {
  endOf,
  lineStart,
  MARKER_START,
  memoize,
  scriptOf,
  startOf,
  statementOf,
  type CanClass,
  type ConvertedClass,
  type FindingKind,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { labelOf } from "./fate-reports.ts";
import type { Plan } from "./plan.ts";
import type { Rule } from "./rule.ts";

const FAILS_TESTS: FindingKind = {
  id: "fails-tests",
  message: "{class} is kept: the tests fail once it is converted ({name}). Delete this comment to try it again.",
};

const MARKER = `${MARKER_START}${FAILS_TESTS.id})`;

/** The same in every trial, since the step's input is. An inline class goes with the one that holds it. */
const idOf = ({ owner, node, script }: CanClass): string =>
  owner ? idOf(owner) : `${script.file.path}:${startOf(node)}`;

/** Each run of comments that holds a marker, by the start of the line of code that follows it. */
const markedLines = memoize((script: Script): Map<number, t.Comment[]> => {
  const lines = new Map<number, t.Comment[]>();
  if (!script.text.includes(MARKER)) return lines;
  const nextCode = /\S|$/g;
  let run: t.Comment[] = [];
  for (const [index, comment] of script.comments.entries()) {
    run.push(comment);
    nextCode.lastIndex = endOf(comment);
    const next = nextCode.exec(script.text)?.index ?? 0;
    if (next === script.comments[index + 1]?.start) continue;
    if (run.some(({ value }) => value.includes(MARKER))) lines.set(lineStart(script.text, next), run);
    run = [];
  }
  return lines;
});

/** The marker of an earlier run. A formatter may since have moved the class off its statement's first line. */
function markerOf(type: CanClass): string | undefined {
  const script = scriptOf(type.node);
  const lines = markedLines(script);
  if (lines.size === 0 || type.owner) return undefined;
  const above = (node: t.Node) => lines.get(lineStart(script.text, startOf(node)))?.map(({ value }) => value) ?? [];
  const namesIt = (comment: string) => comment.includes(`): ${labelOf(type)} is kept`);
  const isMarker = (comment: string) => comment.includes(MARKER);
  const own = above(type.node);
  const named = [...own, ...above(statementOf(type.node))].filter(isMarker).find(namesIt);
  // The class may have been renamed, unless another marker on its line is about it.
  return named ?? (own.some(namesIt) ? undefined : own.find(isMarker));
}

function holdBack(plan: Plan, type: CanClass): void {
  const { held } = plan.project.options;
  const classPlan = plan.of(type);
  const marker = markerOf(type);
  if (marker !== undefined) {
    const name = /converted \((.*)\)\. Delete/s.exec(marker)?.[1] ?? "see its marker";
    classPlan.fate = "keep";
    classPlan.reasons.unshift({ kind: FAILS_TESTS, details: { name }, hasMarker: true });
  } else if (!type.owner && held?.has(idOf(type))) {
    const failure = held.get(idOf(type));
    if (failure === undefined) classPlan.fate = "skip";
    // Test output must not turn the marker into an ignore comment, or into two markers.
    else plan.keep(type, FAILS_TESTS, failure.replace(/can-migrate(?=-ignore|\/)/g, "can migrate"));
  }
}

function listConverted(plan: Plan): void {
  const classes = new Map<string, ConvertedClass>();
  const converted = [...plan.classes.keys()].filter((type) => plan.converts(type));
  for (const type of converted.filter(({ owner }) => !owner)) {
    const name = labelOf(type).replace(/^This /, "a ");
    classes.set(idOf(type), { id: idOf(type), name, path: type.script.file.path, dependents: [] });
  }
  for (const type of converted)
    classes.get(idOf(type))?.dependents.push(...(plan.dependents.get(type) ?? []).map(idOf));
  plan.project.converted = [...classes.values()];
}

/** Lets a run that tests its result hold classes back, and keeps those that an earlier one has marked. */
export const heldClasses: Rule = {
  findings: [FAILS_TESTS],
  project(plan) {
    if (plan.project.options.held) plan.project.finishers.push(() => listConverted(plan));
  },
  conclude: holdBack,
};
