// Every value that an element's prop is given, where only the element itself can give it one.
import {
  accessOf,
  endOf,
  isGenerated,
  memberName,
  memoize,
  parentOf,
  scriptOf,
  startOf,
  viewNodeOf,
  viewsOf,
  type CanClass,
  type Member,
  type t,
} from "../../../src/authoring.ts";
import { projectOf } from "./class-facts.ts";
import { kindOf, type Kind } from "./kinds.ts";
import { isSelfContained, writesInView, WRITING_METHODS } from "./view-writes.ts";

/** Text that may write a prop without naming it. Any script can find an element in the page. */
const WRITES_BLINDLY = /\bviewModel\b|\b(assign|update|extend|set)\w*\s*\(|\]\s*[-+|&?]*=(?!=)|\bthis:|\broute\b/;

interface Words {
  words: ReadonlySet<string>;
  writesBlindly: boolean;
}

const wordsIn = (text: string): Words => ({
  words: new Set(text.toLowerCase().match(/[\w$]+/g)),
  writesBlindly: WRITES_BLINDLY.test(text.replace(/\bset(Timeout|Interval)\b/g, "")),
});
const wordsOf = memoize(({ text }: { text: string }) => wordsIn(isGenerated(text) ? "" : text));

/** The class's own file, without the class and its views. */
const wordsAround = memoize((type: CanClass): Words => {
  const { file, text } = type.script;
  const views = viewsOf(type).flatMap((view) => (view.file === file ? (view.literal ?? view.region ?? []) : []));
  const blank = (rest: string, part: Parameters<typeof startOf>[0]): string =>
    rest.slice(0, startOf(part)).padEnd(endOf(part)) + rest.slice(endOf(part));
  const rest = [type.node, ...views].reduce(blank, text).replace(/<style\b[^]*?<\/style>/g, "");
  // The words of a tag's name are no props.
  return wordsIn(rest.replace(/(<\/?|["'`])[a-z]\w*(-\w+)+(?=[\s/>"'`])/g, ""));
});

function isWrittenElsewhere(type: CanClass, name: string): boolean {
  const project = projectOf(type);
  const { file } = type.script;
  const mayWrite = ({ words, writesBlindly }: Words): boolean => writesBlindly || words.has(name.toLowerCase());
  // Whoever uses a library can reach its elements by their tags.
  if (project.isLoose || !project.options.seal || mayWrite(wordsAround(type))) return true;
  const own = new Set([
    file.path,
    ...viewsOf(type).flatMap((view) => (view.file.isPage || view.literal ? [] : view.file.path)),
  ]);
  for (const path of file.isPage ? project.graph.groupOf(file.path) : project.sources.keys()) {
    const source = project.sources.get(path);
    if (source && !own.has(path) && mayWrite(wordsOf(source))) return true;
  }
  return false;
}

/** Whether the class uses `this` and `super` only to reach members by name, and its view keeps the element to itself. */
const keepsToItself = memoize((type: CanClass): boolean => {
  const script = scriptOf(type.node);
  const views = viewsOf(type);
  const isByName = (self: t.Node): boolean => !WRITING_METHODS.test(memberName(accessOf(self)) ?? "set");
  return (
    type.family === "component" &&
    type.members.all.every(({ node }) => scriptOf(node) === script && startOf(node) > startOf(type.node)) &&
    !WRITES_BLINDLY.test(script.source(type.node).replace(/\bset(Timeout|Interval)?\s*\(/g, "")) &&
    script.nodesIn(type.node, "Super").length === 0 &&
    script.nodesIn(type.node, "ThisExpression").every(isByName) &&
    (views.length > 0 || !viewNodeOf(type)) &&
    views.every(isSelfContained)
  );
});

/** What is written through one `x.name`, while the prop holds a `held`. */
function writesThrough(member: Member, held: Kind): Kind[] {
  const parent = parentOf(member);
  if (parent?.type === "UpdateExpression") return ["number"];
  if (parent?.type === "AssignmentExpression" && parent.left === member) {
    const given = kindOf(parent.right);
    if (/^(\|\||&&|\?\?)?=$/.test(parent.operator)) return [given];
    const keepsKind =
      parent.operator === "+=" ? held === "string" || (held === "number" && given === held) : held === "number";
    return [keepsKind ? held : "opaque"];
  }
  const isInPattern = [parent, parentOf(parent)].some((node) => node?.type.endsWith("Pattern"));
  return isInPattern || /^(For(In|Of)Statement|TS.*)$/.test(parent?.type ?? "") ? ["unknown"] : [];
}

export function writesTo(type: CanClass, name: string, held: Kind): Kind[] {
  if (!keepsToItself(type) || isWrittenElsewhere(type, name)) return ["unknown"];
  return [
    ...type.script.members(name).flatMap((member) => writesThrough(member, held)),
    ...viewsOf(type).flatMap((view) => writesInView(view, type, name)),
  ];
}
