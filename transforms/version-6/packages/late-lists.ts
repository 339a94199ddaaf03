// CanJS 6's {{#each}} throws if its list is missing at first, then arrives, and then is replaced.
import {
  HOLE,
  parseExpression,
  type expression,
  type FindingKind,
  type stache,
  type Template,
  type Transform,
} from "../../../src/authoring.ts";
import { appHasPart } from "../../compat/index.ts";
import { removedLoops } from "../../compat/parts/live-views.ts";
import { ancestorsOf, arrivesLate } from "./late-values.ts";

export const lateList: FindingKind = {
  id: "late-list",
  message:
    "CanJS 6's each throws when {key}, missing at first, is replaced by a second list. Loop with for(item of {key}), or give it a default.",
};

/** The key in `name(key)` or `name key`. */
function keyGivenTo(name: string, call: expression.Expression): string | undefined {
  if (call.kind !== "call" && call.kind !== "helper") return undefined;
  const [first] = call.args;
  if (call.callee.kind !== "lookup" || call.callee.key !== name) return undefined;
  if (first?.kind === "call" && first.callee.kind === "lookup" && first.args.length === 0)
    return `${first.callee.key}()`;
  return first?.kind === "lookup" ? first.key : undefined;
}

/** Whether a section's list gets its value after the first rendering. */
function isLate(template: Template, section: stache.Section, key: string): boolean {
  const ancestors = ancestorsOf(section);
  const isText = ancestors.some((one) => one.kind === "attribute");
  const isGuarded = ancestors.some(
    (one) => one.kind === "section" && keyGivenTo("if", parseExpression(template.text, one.open.expression)) === key,
  );
  return !isText && !isGuarded && arrivesLate({ template, node: section }, key);
}

function guard(template: Template, node: stache.Section, key: string): void {
  const otherwise = node.else && node.close ? template.source({ start: node.else.start, end: node.close.start }) : "";
  // Text reads the same in any context, so it can stand a second time.
  if (!node.close || /\{\{|\s[\w-]+:[\w:]+=|<\w+-|<content/.test(otherwise.slice(2)) || otherwise.includes(HOLE)) {
    template.report(node, lateList, { key });
    return;
  }
  // Only the outer braces are replaced, so that other edits in and around the section keep their places.
  template.replace({ start: node.start, end: node.start + 1 }, `{{#if(${key})}}{`);
  template.replace({ start: node.close.end - 1, end: node.close.end }, `}${otherwise}{{/if}}`);
}

export const lateLists: Transform = {
  name: "can-stache/late-lists",
  version: 6,
  summary: "Puts {{#each}} inside {{#if}} where its list arrives after the first rendering",
  template(template) {
    if (!template.text.includes("each")) return;
    const { file } = template;
    for (const { node, expression } of template.expressions) {
      const key = keyGivenTo("each", expression);
      if (!key || node.kind !== "section" || node.open.sigil !== "#" || !isLate(template, node, key)) continue;
      file.project.finishers.push(() => {
        file.project.transform = lateLists.name;
        if (!appHasPart(file, removedLoops)) guard(template, node, key);
      });
    }
  },
};
