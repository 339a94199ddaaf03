// What can come to stand inside an element, besides the tags that its view shows.
import {
  accessOf,
  callOf,
  contains,
  definitionOf,
  instanceValues,
  isCall,
  keyName,
  memberName,
  parentOf,
  propertyValue,
  scriptOf,
  type CanClass,
  type expression,
  type Script,
  type stache,
  type t,
  type Template,
} from "../../../../src/authoring.ts";
import { contextDepth, readsIn } from "../../classes/code/template-reads.ts";
import { primitiveKindOf } from "../kinds.ts";
import { filesNear, tagsOf } from "../nearby.ts";

export const scriptsNear = (type: CanClass): Script[] => filesNear(type).flatMap(({ scripts }) => scripts);

const PLAIN_SECTIONS = /^(if|unless|eq|is|not|and|or|for|each|with|switch|case|default)$/;
const INSERTS = /^(append|prepend|insert|replaceChild|replaceWith|after$|before$|html$|innerHTML|outerHTML)/;
const MAKES_NODES =
  /\b(safeString|createElement\w*|createContextualFragment|cloneNode|fragment|DOMParser)\b|\.render\(/;

function isInOpeningTag(node: stache.StacheNode): boolean {
  for (let { parent } = node; parent.kind !== "template"; parent = parent.parent)
    if (parent.kind === "element") return node.start < parent.open.end;
  return false;
}

/** The mustaches and sections among a view's elements. */
const shownIn = (view: Template) => view.expressions.filter(({ node }) => !isInOpeningTag(node));

/** Whether a view renders nothing that is written elsewhere: no tag, partial, markup, slot or unknown helper. */
function rendersOnlyItself(type: CanClass, view: Template): boolean {
  const isMethod = ({ key }: expression.Lookup): boolean =>
    type.member(key.replace(/^(this|scope\.vm)\./, ""))?.role === "method";
  return (
    view.elements.every(({ name }) => !name.includes("-")) &&
    !/\{\{[~-]?\s*[<>{&]|\b(innerHTML|outerHTML|this):/.test(view.text) &&
    readsIn(view).every(({ lookup }) => lookup.key !== "scope.element") &&
    shownIn(view).every(({ expression: shown }) => {
      if (shown.kind !== "call" && shown.kind !== "helper") return true;
      return shown.callee.kind === "lookup" && (PLAIN_SECTIONS.test(shown.callee.key) || isMethod(shown.callee));
    })
  );
}

function holdsText(type: CanClass, name: string): boolean {
  const member = type.member(name);
  if (!member) return false;
  const definition = definitionOf(member);
  const initial = definition?.properties.length === 1 ? propertyValue(definition, "default") : member.value;
  const values = instanceValues(type, name);
  return (
    (initial && primitiveKindOf(initial)) !== undefined ||
    (values.length > 0 && values.every(({ kind }) => kind === "primitive"))
  );
}

function showsOnlyText(type: CanClass, view: Template): boolean {
  return shownIn(view).every(({ expression: shown, node }) => {
    if (node.kind === "section" || shown.kind === "literal" || shown.kind === "let") return true;
    if (shown.kind !== "lookup") return false;
    const name = shown.key.replace(/^this\./, "");
    const isHidden = contextDepth(view, node) > 0 || (name === shown.key && /\b(for\s*\(|let\s)/.test(view.text));
    return /^scope\.index$|\.length$/.test(name) || (!isHidden && holdsText(type, name));
  });
}

/** Whether a use of the element, or of a node found in it, gives it to code that may add to it. */
function handsOut(self: t.Node): boolean {
  const access = accessOf(self);
  const parent = parentOf(self);
  const isForwarded = isCall(parent) && memberName(parent.callee) === "apply";
  if (!access) return !isForwarded && parent?.type !== "ReturnStatement";
  const name = memberName(access) ?? "";
  if (!/^(querySelector|getElement|(first|last)(Element)?Child|child(ren|Nodes))/.test(name)) return false;
  return !accessOf(callOf(access) ?? access);
}

/** `selves` are the expressions for the element in its class. */
export const keepsItsContents = (type: CanClass, view: Template, selves: readonly t.Node[]): boolean =>
  rendersOnlyItself(type, view) &&
  !selves.some(handsOut) &&
  tagsOf(type).every(({ isEmpty }) => isEmpty) &&
  (showsOnlyText(type, view) || !scriptsNear(type).some((script) => MAKES_NODES.test(script.source(script.region))));

function insertsNodes(script: Script): boolean {
  return script
    .nodes("MemberExpression")
    .some((member) => INSERTS.test(memberName(member) ?? "") && script.source(member.object) !== "document.body");
}

/** The other templates whose elements may be put into this one's. */
export function templatesThatMayEnter(type: CanClass, view: Template): Template[] {
  if (showsOnlyText(type, view) && !scriptsNear(type).some(insertsNodes)) return [];
  return filesNear(type).flatMap(({ templates }) => templates.filter((template) => template !== view));
}

const FINDS = /^(querySelector(All)?|closest|matches|find|getElements?By\w+)$/;

/** Whether a script has a word in a string with which it could make an element, or give one a class. */
export function namesInString(script: Script, word: string): boolean {
  if (!script.text.includes(word)) return false;
  const templates = script.file.templates.flatMap(({ literal }) => literal ?? []);
  return [...script.nodes("StringLiteral"), ...script.nodes("TemplateLiteral")].some((string) => {
    const parent = parentOf(string);
    const isKey = keyName(parent) !== undefined && (parent as t.ObjectMember).key === string;
    const isSearch = isCall(parent) && FINDS.test(memberName(parent.callee) ?? "");
    const hasWord = scriptOf(string)
      .source(string)
      .split(/[^\w-]+/)
      .includes(word);
    return hasWord && !isKey && !isSearch && !templates.some((literal) => contains(literal, string));
  });
}
