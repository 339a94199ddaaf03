import {
  componentsFor,
  componentsRendering,
  contains,
  isCall,
  join,
  keyName,
  memberValue,
  parentOf,
  scriptOf,
  stringValue,
  canName,
  bindingOf,
  triviaOf,
  walkExpression,
  withComments,
  type CanClass,
  type expression,
  type stache,
  type t,
  type Template,
  type Transform,
} from "../../../src/authoring.ts";
import { method } from "../classes/code/function-edits.ts";
import { canBeMethod, thisUses, usesArguments } from "../classes/code/functions.ts";
import { sloppyCodeIn } from "../classes/code/sloppy-code.ts";
import { contextDepth } from "../classes/code/template-reads.ts";
import { staticMember } from "../classes/core/draft.ts";
import { isInheritedName } from "./class-facts.ts";
import { readWrappedView, type WrappedView } from "./helpers-view.ts";
import { appendMembers } from "./append-members.ts";
import { filesNear, tagsOf } from "./nearby.ts";
import { ownViewOf } from "./own-view.ts";
import { tidyRow } from "./row.ts";

interface HelperCall {
  callee: expression.Lookup;
  name: string;
  /** Another context hides the element there. */
  isNested: boolean;
}

const wordIn = (text: string, name: string): boolean => text.split(/[^\w$]+/).includes(name);

const callsName = (template: Template, name: string): boolean =>
  template.expressions.some(({ expression: whole }) => wordIn(template.source(whole), name));

/** Whether an element takes what stands at a node as its children, and not as a template of the view's own scope. */
function isInsideTag(node: stache.StacheNode): boolean {
  for (let child = node; child.parent.kind !== "template"; child = child.parent) {
    const { parent } = child;
    const isPassed = child.kind === "element" && child.name === "can-template";
    const isTag = parent.kind === "element" && parent.name.includes("-") && parent.name !== "can-template";
    if (isTag && !isPassed && child.start >= parent.open.end) return true;
  }
  return false;
}

/** Whether a call of a method gives a function all that it looks at: a call of a helper added the options. */
function needsNoOptions(fn: t.Function, call: expression.Call | expression.Helper): boolean {
  if (call.kind === "helper") return true;
  const given = call.args.filter(({ kind }) => kind !== "hash").length;
  const isUnused = (param: t.Node): boolean => param.type === "Identifier" && bindingOf(param)?.references.length === 0;
  return !usesArguments(fn) && fn.params.at(-1)?.type !== "RestElement" && fn.params.slice(given).every(isUnused);
}

/** Every use of the helpers in a view, unless one of them would mean something else to a method. */
function callsIn(view: Template, functions: ReadonlyMap<string, t.Function>): HelperCall[] | undefined {
  const calls: HelperCall[] = [];
  let isPlain = !/\{\{[~-]?\s*[<>]/.test(view.text);
  for (const { expression: whole, node } of view.expressions) {
    walkExpression(whole, (callee, call) => {
      if (callee.kind !== "lookup" || ![...functions.keys()].some((name) => wordIn(callee.key, name))) return;
      const name = callee.key.replace(/^this\./, "");
      const fn = functions.get(name);
      const isNested = contextDepth(view, node) > 0;
      const isCalled = (call?.kind === "call" || call?.kind === "helper") && call.callee === callee;
      // A section's closing tag repeats its name.
      const opensSection = node.kind === "section" && call === whole;
      if (fn && isCalled && needsNoOptions(fn, call) && !(isNested && opensSection) && !isInsideTag(node))
        calls.push({ callee, name, isNested });
      else isPlain = false;
    });
  }
  return isPlain ? calls : undefined;
}

/** Whether other code has a use for a name, which a method would take over or a helper has served. */
function isTaken(type: CanClass, wrapped: WrappedView, view: Template, name: string, isNested: boolean): boolean {
  const script = scriptOf(type.node);
  const isOurs = (node: t.Node): boolean =>
    scriptOf(node) === script && (contains(wrapped.member, node) || parentOf(node) === wrapped.helpers);
  const hasOwnScope = (template: Template): boolean =>
    template === view || componentsRendering(template).some(({ api }) => api === "class");
  const files = filesNear(type);
  // A context's own member came before the helper.
  const isMemberOfContext = () =>
    files
      .flatMap(({ scripts }) => scripts)
      .flatMap((one) => [...one.nodes("ObjectProperty"), ...one.nodes("ObjectMethod"), ...one.nodes("ClassMethod")])
      .some((node) => keyName(node) === name && !isOurs(node));
  return (
    type.member(name) !== undefined ||
    isInheritedName(name) ||
    script.members(name).some((member) => !isOurs(member) && member.object.type === "ThisExpression") ||
    tagsOf(type).some(({ attributes }) => new RegExp(`\\s(vm:)?${name.replaceAll("$", "\\$")}:`).test(attributes)) ||
    files.some(({ templates }) => templates.some((one) => !hasOwnScope(one) && callsName(one, name))) ||
    (isNested && isMemberOfContext())
  );
}

function functionsOf({ helpers, isBound }: WrappedView): Map<string, t.Function> | undefined {
  const functions = new Map<string, t.Function>();
  for (const property of helpers.properties) {
    const name = keyName(property) ?? "";
    const fn = property.type === "SpreadElement" ? property : memberValue(property);
    if (!/^[a-z_$][\w$]*$/.test(name) || !canBeMethod(fn) || sloppyCodeIn(property)) return undefined;
    if (functions.has(name) || (!isBound && thisUses(fn).length > 0)) return undefined;
    functions.set(name, fn);
  }
  return functions;
}

function writeMethods(type: CanClass, { member, renderer, helpers, declaration }: WrappedView): void {
  const script = scriptOf(member);
  const trivia = triviaOf(helpers, helpers.properties);
  const methods = (helpers.properties as t.ObjectMember[]).map((property) =>
    withComments({
      piece: property.type === "ObjectMethod" ? property : method(property.key, memberValue(property) as t.Function),
      trivia: trivia.get(property),
    }),
  );
  const comments = script.statements.take(declaration);
  // An element compiles text itself.
  const [text, ...others] = isCall(renderer) && canName(renderer.callee) === "stache" ? renderer.arguments : [];
  const isText = text !== undefined && others.length === 0 && stringValue(text) !== undefined;
  const compiler = isText ? bindingOf((renderer as t.CallExpression).callee) : undefined;
  if (compiler) script.imports.removeIfUnused(compiler);
  script.replace(member, staticMember(script, "view", isText ? text : renderer));
  appendMembers(type, join([...comments, join(methods, "\n\n")], "\n"));
}

function tidyHelpers(type: CanClass): void {
  const wrapped = readWrappedView(type);
  const view = wrapped && ownViewOf(type, wrapped.renderer);
  const functions = wrapped && functionsOf(wrapped);
  const calls = view && functions && callsIn(view, functions);
  if (!wrapped || !view || !functions || !calls) return;
  // A Component in the view may share its scope, and so its helpers.
  const hasLegacyChild = view.elements.some(({ name }) =>
    componentsFor(name, view.file).some(({ api }) => api !== "class"),
  );
  const nested = calls.filter(({ isNested }) => isNested);
  const isFree = (name: string): boolean =>
    !isTaken(
      type,
      wrapped,
      view,
      name,
      nested.some((call) => call.name === name),
    );
  if (hasLegacyChild || ![...functions.keys()].every(isFree)) return;
  for (const { callee, name } of nested) view.replace(callee, `scope.vm.${name}`);
  writeMethods(type, wrapped);
}

export const helpers: Transform = {
  ...tidyRow("helpers", "makes methods of a view's helpers", tidyHelpers),
  runsAloneFor: ({ text }) => /\(scope, \{\s*helpers\b/.test(text),
};
