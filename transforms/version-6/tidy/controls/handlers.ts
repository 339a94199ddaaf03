// A Control's handlers, as code of the element itself.
import {
  accessOf,
  assignmentTo,
  bindingOf,
  code,
  enclosingFunction,
  isCall,
  isMember,
  join,
  keyName,
  memberName,
  memberValue,
  parentOf,
  returnsOf,
  scriptOf,
  thisOwner,
  type CanClass,
  type Piece,
  type t,
} from "../../../../src/authoring.ts";
import { bodyOf } from "../../classes/code/function-edits.ts";
import { canBeMethod, thisUses, usesArguments } from "../../classes/code/functions.ts";
import { kindOf } from "../kinds.ts";

export interface Handler {
  property: t.ObjectMember;
  fn: t.Function;
  /** Empty for the element itself. */
  selector: string;
  event: string;
  /** Each `this.element` and `this.options.viewModel`. */
  selves: t.Node[];
}

const referencesTo = (param: t.Node | undefined): readonly t.Node[] => bindingOf(param)?.references ?? [];

/** What a Control's `this` is used to reach, if that is the element. */
function elementThrough(self: t.Node, fn: t.Function): t.Node | undefined {
  const first = accessOf(self);
  const second = first && accessOf(first);
  // `this.element` is null once the element has left the page, which later code may be asking.
  if (memberName(first) === "element") return second || enclosingFunction(self) === fn ? first : undefined;
  return memberName(first) === "options" && memberName(second) === "viewModel" ? second : undefined;
}

export function readHandler(property: t.Node): Handler | undefined {
  if (property.type !== "ObjectMethod" && property.type !== "ObjectProperty") return undefined;
  const fn = memberValue(property);
  const [, selector = "", event] =
    /^\s*(?:\{element\}\s+)?(?:([\w.#-]+)\s+)?([\w$]+)\s*$/.exec(keyName(property) ?? "") ?? [];
  const isAccessor = property.type === "ObjectMethod" && property.kind !== "method";
  if (!event || isAccessor || !canBeMethod(fn) || fn.generator || usesArguments(fn)) return undefined;
  const hasPlainParameters = fn.params.every(
    (param) => param.type === "Identifier" && !bindingOf(param)?.writes.length,
  );
  const selves = thisUses(fn).map((self) => elementThrough(self, fn));
  const isOfElement = (self: t.Node | undefined): self is t.Node => self !== undefined && !assignmentTo(self);
  return hasPlainParameters && selves.every(isOfElement) ? { property, fn, selector, event, selves } : undefined;
}

/** Whether a handler looks at no more of a DOM event than is the same wherever it is heard. */
export const readsEventAlike = ({ fn }: Handler): boolean =>
  fn.params.length <= 2 &&
  referencesTo(fn.params[1]).every((use) => !/^(currentTarget|eventPhase|)$/.test(memberName(accessOf(use)) ?? ""));

/** Whether a handler passes on the element that it is given, to code that may put more into it. */
export const handsOutTarget = ({ fn }: Handler): boolean => referencesTo(fn.params[0]).some((use) => !accessOf(use));

/** A binding calls a function that it is returned. */
export const mayReturnFunction = (fn: t.Function): boolean =>
  returnsOf(fn).some((result) => kindOf(result) === "unknown");

/** Whether `this` can stand for a handler's first parameter. */
export const canBeListener = ({ fn }: Handler): boolean =>
  referencesTo(fn.params[0]).every(
    (use) =>
      (thisOwner(use) === fn || (fn.type === "ArrowFunctionExpression" && thisOwner(use) === thisOwner(fn))) &&
      parentOf(use)?.type !== "ObjectProperty",
  );

export function speakAsElement({ selves }: Handler): void {
  for (const self of selves) scriptOf(self).replace(self, "this");
}

/** `this.listenTo(…)` for an event of the element itself. */
export function listener(handler: Handler): Piece {
  const { fn, event } = handler;
  const script = scriptOf(fn);
  const [element, ...params] = fn.params;
  speakAsElement(handler);
  for (const use of referencesTo(element)) script.replace(use, "this");
  const head = code`${fn.async ? "async " : ""}(${join(params, ", ")})`;
  return code`this.listenTo(${script.quote(event)}, ${head} => ${bodyOf(fn)})${script.style.semi}`;
}

/** What stache calls a handler's parameters. */
export const SCOPE_ARGUMENTS = ["scope.element", "scope.event"];

/** The call, in stache, of the one method that a handler does nothing but call. */
export function soleCallOf({ fn, selves }: Handler, type: CanClass): string | undefined {
  const [only, ...others] = fn.body.type === "BlockStatement" ? fn.body.body : [];
  const call = only?.type === "ExpressionStatement" && others.length === 0 ? only.expression : undefined;
  if (!isCall(call) || !isMember(call.callee) || call.callee.object !== selves[0]) return undefined;
  const name = memberName(call.callee) ?? "";
  const method = type.member(name)?.node;
  const given = call.arguments.map(
    (argument) => SCOPE_ARGUMENTS[fn.params.findIndex((param) => referencesTo(param).includes(argument))],
  );
  const isPlain = method?.type === "ClassMethod" && method.kind === "method" && !mayReturnFunction(method);
  return isPlain && /^\w+$/.test(name) && given.every(Boolean) ? `${name}(${given.join(", ")})` : undefined;
}
