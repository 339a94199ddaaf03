import { memoize, type FindingKind, type stache, type Template } from "../../../src/authoring.ts";
import { FINDINGS } from "../findings.ts";
import { isEventBinding } from "./attributes.ts";
import { hasUnknownData, isLoadedByApp } from "./chains.ts";
import { readKey } from "./keys.ts";
import { isNewerTemplate } from "./newer.ts";
import { rewriteKey } from "./rewrite-key.ts";
import { usageIn } from "./usage.ts";
import { usesIn, type Use } from "./uses.ts";

/** The transforms that share the keys of a template between them. */
export const SPECIAL_KEYS = "can-stache/scope";
export const LOOKUPS = "can-stache/lookups";

export interface KeyChange {
  use: Use;
  range: stache.Range;
  text: string;
  doubts: readonly FindingKind[];
  transform: typeof SPECIAL_KEYS | typeof LOOKUPS;
}

/** `{{@index 1}}` is a helper that adds an offset. */
const isIndexHelper = ({ part, position }: Use): boolean => position === "callee" && part.key === "@index";

/** A template with unknown data is marked as a whole. A name that is data as well as a method adds nothing to that. */
const isLeftToTemplateMarker = ({ template, part, position }: Use): boolean =>
  !/^(callee|handler|target|partial)$/.test(position) &&
  hasUnknownData(template) &&
  !isLoadedByApp(template) &&
  usageIn(template.file.project).dataKeys.has(part.key.replace(/.*[./]/, ""));

/** The new text of each key in a template that changes or is in doubt, in source order. */
export const keyChangesIn = memoize((template: Template): KeyChange[] => {
  const changes = usesIn(template).flatMap((use): KeyChange[] => {
    const { part } = use;
    const isSpecial = part.kind === "lookup" && readKey(part.key, isEventBinding(use.node)).isSpecial;
    if (!isSpecial && isNewerTemplate(template)) return [];
    const { text, doubts: raised } = isIndexHelper(use) ? { text: "index", doubts: [] } : rewriteKey(use);
    const doubts = raised.filter((doubt) => doubt !== FINDINGS.maybeFunction || !isLeftToTemplateMarker(use));
    if (text === part.key && doubts.length === 0) return [];
    const range = part.kind === "member" ? part.keyRange : part;
    return [{ use, range, text, doubts, transform: isSpecial ? SPECIAL_KEYS : LOOKUPS }];
  });
  return changes.sort((a, b) => a.range.start - b.range.start);
});

/** Gives the closing tag of a section the name that its opening tag now has. */
function renameClosingTag({ use: { template, node, part, position }, text }: KeyChange): void {
  if (node.kind !== "section" || !node.close || (position !== "head" && position !== "callee")) return;
  const { expression } = node.close;
  if (part.start === node.open.expression.start && template.source(expression) === part.key)
    template.replace(expression, text.replace(/\(.*/, ""));
}

export function applyKeyChanges(template: Template, transform: KeyChange["transform"]): void {
  for (const change of keyChangesIn(template).filter((one) => one.transform === transform)) {
    const { range, text, doubts, use } = change;
    for (const doubt of doubts) template.report(range, doubt, { key: use.part.key.replace(/^~?(\.\.\/)*/, "") });
    if (text === template.source(range)) continue;
    template.replace(range, text);
    renameClosingTag(change);
  }
}

/** A part of a template as it reads once the transforms of this run have changed its keys. */
export function withNewKeys(template: Template, { start, end }: stache.Range): string {
  const changes = changesByStart(template);
  let text = "";
  for (let at = start; at < end;) {
    const change = changes.get(at);
    text += change?.text ?? template.text.charAt(at);
    at = change?.range.end ?? at + 1;
  }
  return text;
}

const changesByStart = memoize((template: Template) => {
  const running = keyChangesIn(template).filter(({ transform }) => template.file.project.runs(transform));
  return new Map(running.map((change) => [change.range.start, change]));
});
