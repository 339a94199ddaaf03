import {
  isIdentifier,
  memberName,
  parseExpression,
  scriptOf,
  walkExpression,
  type expression,
  type stache,
  type Template,
  type t,
} from "../../src/authoring.ts";
import { parenthesize } from "../common/helper-calls.ts";
import { findings } from "./findings.ts";
import { methodsFor } from "./handler-methods.ts";
import { reportJQueryEvent } from "./jquery-events.ts";
import { needsWrapping, wrapParameter } from "./jquery-objects.ts";
import { reportReturnFalse, rewriteReturnFalse } from "./return-false.ts";

const SPECIAL_KEYS = new Map([
  ["@element", "scope.element"],
  ["$element", "scope.element"],
  ["@element.val", "scope.element.value"],
  ["$element.val", "scope.element.value"],
  ["@event", "scope.event"],
  ["@viewModel", "scope.viewModel"],
  ["@context", "this"],
]);

/** Sees to it that the method which a template calls still has a jQuery object in one of its parameters. */
function wrapElementParameter(template: Template, callee: expression.Lookup, index: number): void {
  const { methods, isSure } = methodsFor(template, callee.key);
  for (const fn of methods) {
    const parameter = fn.params[index];
    if (!parameter || !needsWrapping(parameter, true)) continue;
    if (isSure && scriptOf(fn).canEdit(fn)) wrapParameter(fn, parameter);
    else template.report(callee, findings.bareElement, { name: callee.key });
  }
}

const takesAnyArguments = (fn: t.Function): boolean =>
  fn.params.some(({ type }) => type === "RestElement") || /\barguments\b/.test(scriptOf(fn).source(fn.body));

/** How many arguments a function reads by position. */
function argumentCount(fn: t.Function): number {
  const members = scriptOf(fn).nodesIn(fn.body, "MemberExpression");
  const indexes = members.filter(({ object }) => isIdentifier(object, "arguments")).map(memberName);
  return Math.max(fn.params.length, ...indexes.map((index) => (/^\d$/.test(index ?? "") ? Number(index) + 1 : 0)));
}

/** `save` alone was called with the context, the element, the event and the event's own arguments. */
function writeDefaultArguments(template: Template, callee: expression.Lookup, isDomEvent: boolean): void {
  const { methods } = methodsFor(template, callee.key);
  if (!isDomEvent && (methods.length === 0 || methods.some(takesAnyArguments)))
    template.report(callee, findings.handlerArguments, { name: callee.key });
  const count = Math.max(3, ...methods.map(argumentCount));
  const more = Array.from({ length: count - 3 }, (_, index) => `, scope.arguments[${index + 1}]`);
  template.insert(callee.end, `(this, scope.element, scope.event${more.join("")})`);
  wrapElementParameter(template, callee, 1);
}

/** `event` is where the method gets the event, if it does. */
function adaptToNativeEvent(template: Template, callee: expression.Lookup, event: number): void {
  const { methods, isSure } = methodsFor(template, callee.key);
  for (const fn of methods) {
    reportJQueryEvent(fn, fn.params[event]);
    if (!isSure || (event !== 2 && !fn.params[event])) reportReturnFalse(fn);
    else
      rewriteReturnFalse(fn, event === 2 ? ["context", "el", "ev"] : Array<string>(event + 1).fill("ev"), {
        guarded: true,
      });
  }
}

function rewriteSpecialKeys(template: Template, whole: expression.Expression): void {
  walkExpression(whole, (node, parent) => {
    if (node.kind !== "lookup") return;
    const call = parent?.kind === "call" && parent.callee === node ? parent : undefined;
    const replacement = call?.args.length ? undefined : SPECIAL_KEYS.get(node.key);
    const [, head = "", rest = ""] = /^([@$]\w+)(\..+)$/.exec(node.key) ?? [];
    if (replacement) template.replace(call ?? node, replacement);
    else if (head.endsWith("element")) template.report(node, findings.bareElement, { name: "This binding" });
    else if (SPECIAL_KEYS.has(head)) template.replace(node, SPECIAL_KEYS.get(head) + rest);
  });
}

/** Writes the value of a 2.3 event binding as a call with all its arguments. */
export function rewriteHandlerCall(template: Template, { name, value, children }: stache.Attribute): void {
  if (!value || template.isIgnored(value)) return;
  if (children.some(({ kind }) => kind !== "text"))
    return template.report(value, findings.removedApi, {
      name: "Giving a jQuery object to a handler that is named at run time",
    });
  const inset = /^\{[^]*\}$/.test(template.source(value)) ? 1 : 0;
  const whole = parseExpression(template.text, { start: value.start + inset, end: value.end - inset });
  const isDomEvent = /^(\(\$|can-)/.test(name);
  if (whole.kind === "lookup") {
    writeDefaultArguments(template, whole, isDomEvent);
    if (isDomEvent) adaptToNativeEvent(template, whole, 2);
  }
  if (whole.kind !== "helper" && whole.kind !== "call") return;
  if (whole.kind === "helper") parenthesize(template, whole);
  rewriteSpecialKeys(template, whole);
  const { callee, args } = whole;
  if (callee.kind !== "lookup") return;
  const keys = args.map((argument) => (argument.kind === "lookup" ? argument.key : ""));
  keys.forEach((key, index) => /^[@$]element$/.test(key) && wrapElementParameter(template, callee, index));
  if (isDomEvent)
    adaptToNativeEvent(
      template,
      callee,
      keys.findIndex((key) => /^[@%]event$/.test(key)),
    );
}
