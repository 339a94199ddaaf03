import {
  classesIn,
  classesOf,
  code,
  constantString,
  externalOf,
  globalName,
  isCall,
  isMember,
  join,
  memberName,
  parentOf,
  soleValue,
  type Script,
  type Transform,
  type t,
} from "../../src/authoring.ts";
import { aliasesOf } from "./aliases.ts";
import { hasVersion2, isVersion2Class } from "./era.ts";
import { handlersOf, isOnElement } from "./handlers.ts";
import { elementOwners, isJQueryObject, needsWrapping, treatmentOf, wrap, wrapParameter } from "./jquery-objects.ts";
import { jQueryAt, localFor, VIEW_MODEL } from "./locals.ts";
import { asReceiver } from "./replacements.ts";

function wrapHandlerElements(script: Script): void {
  for (const type of classesIn(script)) {
    for (const handler of handlersOf(type)) {
      const parameter = handler.fn?.params[0];
      const wasWrapped = isVersion2Class(type) && isOnElement(handler);
      if (handler.fn && parameter && needsWrapping(parameter, wasWrapped)) wrapParameter(handler.fn, parameter);
    }
  }
}

/** Whether a node is the element given to a new control, or to a control's `on`. */
function isGivenToControl(node: t.Node): boolean {
  const call = parentOf(node);
  if (call?.type !== "NewExpression" && !isCall(call)) return false;
  if (call.arguments[0] !== node) return false;
  const { callee } = call;
  const isListening = isMember(callee) && memberName(callee) === "on" && call.arguments.length > 2;
  const types = isListening
    ? classesOf(callee.object, "instance", "events")
    : call.type === "NewExpression"
      ? classesOf(callee, "class")
      : [];
  return types.some(
    (type) => (type.family === "control" || (isListening && type.api === "component")) && isVersion2Class(type),
  );
}

function wrapOwnElements(script: Script): void {
  const uses = script.members("element").filter((member) => elementOwners(member).length > 0);
  const isBare = uses.some((use) => treatmentOf(use) === "element");
  for (const use of uses) {
    const treatment = treatmentOf(use);
    const wasWrapped = !isBare && elementOwners(use).some(isVersion2Class);
    const isWrapped =
      treatment === "unknown" ? wasWrapped : treatment === "jquery" || (treatment === "not-element" && !isBare);
    if (isWrapped && !isGivenToControl(use)) wrap(use);
  }
}

function isSurelyBare(node: t.Node): boolean {
  const value = soleValue(node);
  const origin = value?.kind === "result" ? value.callee : isCall(node) ? externalOf(node.callee) : value;
  return (
    constantString(node) !== undefined ||
    /^(String|Template)Literal$|^BinaryExpression$|^SpreadElement$/.test(node.type) ||
    /^(document|$)/.test(globalName(origin) ?? "?") ||
    memberName(node) === "0" ||
    elementOwners(node).length > 0
  );
}

/** A control no longer takes a jQuery object for its element. */
function unwrapArguments(script: Script): void {
  const calls = [...script.nodes("NewExpression"), ...script.methodCalls("on").map(({ call }) => call)];
  for (const call of calls) {
    const [element] = call.arguments;
    if (!element || !isGivenToControl(element) || isSurelyBare(element)) continue;
    if (isJQueryObject(element)) script.replace(element, code`${asReceiver(element)}[0]`);
    else if (call.type === "NewExpression") script.replace(element, code`${jQueryAt(script, element)}(${element})[0]`);
  }
}

/** `$(el).viewModel()` was a jQuery plugin of CanJS. */
function rewriteViewModelPlugin(script: Script): void {
  for (const { call, callee } of [...script.methodCalls("viewModel"), ...script.methodCalls("scope")]) {
    if (!isJQueryObject(callee.object)) continue;
    script.replace(
      call,
      code`${localFor(script, VIEW_MODEL, call)}(${join([callee.object, ...call.arguments], ", ")})`,
    );
  }
}

export const bareElements: Transform = {
  name: "can-control/elements",
  version: 3,
  summary: "Wraps in $() the elements that controls and components got as jQuery objects",
  aliases: ["can-control", "can-component"].flatMap(aliasesOf),
  script(script) {
    wrapHandlerElements(script);
    wrapOwnElements(script);
    if (!hasVersion2(script.project)) return;
    unwrapArguments(script);
    rewriteViewModelPlugin(script);
  },
};
