import {
  accessOf,
  bindingOf,
  type Member,
  classesOf,
  code,
  constantString,
  externalOf,
  globalName,
  isCall,
  isMember,
  join,
  keyName,
  scriptOf,
  memberName,
  parentOf,
  soleValue,
  type Script,
  type Transform,
  type t,
} from "../../src/authoring.ts";
import { operand } from "../common/expressions.ts";
import { aliasesOf } from "./aliases.ts";
import { hasVersion2, isVersion2Class } from "./era.ts";
import { findings } from "./findings.ts";
import { handlersIn, isEventsPart, isOnElement } from "./handlers.ts";
import { elementOwners, isJQueryObject, needsWrapping, treatmentOf, wrap, wrapParameter } from "./jquery-objects.ts";
import { jQueryAt, localFor, staysOnGlobal, VIEW_MODEL } from "./locals.ts";
import { runsGroup } from "./module-table.ts";

/** What stands in the braces of `"{menu} click"` may be an element or a map, and only its use tells which. */
const isStyled = (parameter: t.Node): boolean =>
  bindingOf(parameter)?.references.some((use) => /Class$|^css$/.test(memberName(accessOf(use)) ?? "")) ?? false;

function wrapHandlerElements(script: Script): void {
  for (const handler of handlersIn(script)) {
    const { fn, isOnVersion2 } = handler;
    const parameter = fn?.params[0];
    if (!fn || !parameter || !(isOnElement(handler) || (isOnVersion2 && isStyled(parameter)))) continue;
    if (!needsWrapping(parameter, isOnVersion2)) continue;
    // A method such as `select` handles that event, but its callers may give it anything.
    const name = keyName(handler.node) ?? "";
    const calls =
      name === "init"
        ? []
        : script.methodCalls(name).filter(({ callee }) => classesOf(callee.object, "instance", "events").length > 0);
    if (calls.every(({ call }) => call.arguments.slice(0, 1).every(isJQueryObject))) wrapParameter(fn, parameter);
    else if (isOnVersion2) scriptOf(fn).report(parameter, findings.bareElement, { name: `As a handler, ${name}` });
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
  const isOfPart = ({ object }: Member): boolean => object.type === "ThisExpression" && isEventsPart(script);
  const uses = script.members("element").filter((member) => isOfPart(member) || elementOwners(member).length > 0);
  const isBare = uses.some((use) => treatmentOf(use) === "element");
  // Code that stays on the global must still read as wrapped on a second run.
  const canUnwrap = !staysOnGlobal(script) && runsGroup(script, "can-control") && runsGroup(script, "can-component");
  for (const use of uses) {
    const treatment = treatmentOf(use);
    const wasWrapped = !isBare && (isOfPart(use) || elementOwners(use).some(isVersion2Class));
    const access = accessOf(use);
    if (access && memberName(access) === "0" && wasWrapped && canUnwrap) script.replace(access, use);
    else if ((treatment === "jquery" || (treatment === "unknown" && wasWrapped)) && !isGivenToControl(use)) wrap(use);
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
    if (isJQueryObject(element)) script.replace(element, code`${operand(element)}[0]`);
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
