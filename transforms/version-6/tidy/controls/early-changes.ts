// Whether a prop can change before its element is in the page, when `connected()` has not yet started to listen.
import {
  assignmentTo,
  attributesOf,
  closest,
  contains,
  definitionOf,
  endOf,
  isGenerated,
  keyName,
  parentOf,
  scriptOf,
  startOf,
  type CanClass,
  type Member,
  type t,
  type Template,
} from "../../../../src/authoring.ts";
import { readsIn } from "../../classes/code/template-reads.ts";
import { isExported, projectOf } from "../class-facts.ts";
import { filesNear } from "../nearby.ts";
import type { Handler } from "./handlers.ts";

const WRITES_BLINDLY =
  /\.(assign|update|set)(Deep|KeyValue)?\((?!\w+\.prototype)|\]\s*=(?![=>])|\bthis:|\broute\.data\b/;

/** The text of the files around a class, without the class and its view. */
const textAround = (type: CanClass, view: Template): string =>
  filesNear(type)
    .filter(({ text, ownTemplates }) => !isGenerated(text) && !ownTemplates.includes(view))
    .map((file) => {
      const parts = file === type.script.file ? [type.node, ...(view.literal ? [view.literal] : [])] : [];
      return parts.reduce(
        (text, part) => text.slice(0, startOf(part)).padEnd(endOf(part)) + text.slice(endOf(part)),
        file.text,
      );
    })
    .join("\n");

function isWrite(member: Member): boolean {
  const parent = parentOf(member);
  const isInPattern = [parent, parentOf(parent)].some((node) => node?.type.endsWith("Pattern"));
  return assignmentTo(member) !== undefined || parent?.type === "UpdateExpression" || isInPattern;
}

export function mayChangeEarly(type: CanClass, view: Template, handlers: readonly Handler[], key: string): boolean {
  const script = scriptOf(type.node);
  const { isLoose, options } = projectOf(type);
  const around = textAround(type, view);
  const words = new Set(around.match(/[\w$]+/g));
  const member = type.member(key);
  const isStored =
    member?.role === "prop" &&
    contains(type.node, member.node) &&
    scriptOf(member.node) === script &&
    (definitionOf(member)?.properties ?? []).every((one) => /^(type|default|enumerable)$/.test(keyName(one) ?? ""));
  const viewWrites = view.elements.some((element) =>
    attributesOf(element).some(({ name }) => /:(to|bind)\b/.test(name)),
  );
  const hasUnseenUsers = !options.seal || (isLoose && isExported(type));
  if (!isStored || viewWrites || hasUnseenUsers || words.has(key)) return true;
  if (WRITES_BLINDLY.test(around) || WRITES_BLINDLY.test(script.source(type.node))) return true;

  const isInHandler = (node: t.Node): boolean => handlers.some(({ fn, event }) => event !== key && contains(fn, node));
  const runsOnlyOnEvents = (name: string): boolean =>
    !words.has(name) &&
    script.members(name).every(isInHandler) &&
    readsIn(view).every(
      ({ lookup, node }) => !lookup.key.endsWith(name) || (node.kind === "attribute" && /^on:/.test(node.name)),
    );
  const isLate = (write: Member): boolean => {
    const method = closest(write, (node): node is t.ClassMethod => node.type === "ClassMethod");
    const name = method?.kind === "method" && !method.static ? keyName(method) : undefined;
    return (
      isInHandler(write) ||
      (name !== undefined && !/^(initialize|render|bindings)$/.test(name) && runsOnlyOnEvents(name))
    );
  };
  return !script.members(key).filter(isWrite).every(isLate);
}
