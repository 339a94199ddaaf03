import {
  block,
  callOf,
  constantString,
  classesOf,
  code,
  enclosingFunction,
  join,
  membershipsOf,
  returnsOf,
  type Piece,
} from "../../src/authoring.ts";
import { callWithThis, operand } from "../common/expressions.ts";
import { findings } from "./findings.ts";
import { isElement, isJQueryObject } from "./jquery-objects.ts";
import { packageNamed } from "./locals.ts";
import {
  boundFunction,
  calledAs,
  isObservable,
  methodCall,
  movedTo,
  packageAt,
  reportRemoved,
  type Replacement,
} from "./replacements.ts";

export const EVENT = packageNamed("can-event", "canEvent", "event");
export const BATCH = packageNamed("can-event/batch/batch", "canBatch", "batch");
export const STRING = packageNamed("can-util/js/string/string", "string");
const EACH = packageNamed("can-util/js/each/each", "each");

/** can-util's `each` reads a list without listening to it, which matters where a result is computed from it. */
export const each: Replacement = (use) => {
  const call = callOf(use.node);
  const [items, ...rest] = call?.arguments ?? [];
  if (call && items && isObservable(items)) return use.script.replace(call, methodCall(items, "each", rest));
  movedTo(EACH)(use);
  const fn = enclosingFunction(use.node);
  if (!items || !fn || returnsOf(fn).length === 0) return;
  const isOfObservable = membershipsOf(fn).some(
    ({ self }) => self.kind === "instance" && /^(map|list)$/.test(self.type.family),
  );
  if (isOfObservable && classesOf(items, "instance", "deep").length > 0)
    use.script.report(use.node, findings.eachObservable);
};

/** `can.addClass($el, "x")` and its kin only called the method of that name. */
export const jQueryMethod = calledAs(({ name }, [wrapped, ...rest]) => wrapped && methodCall(wrapped, name, rest));

export const proxy = calledAs((_, [fn, self], call) => fn && self && boundFunction(fn, [self], call));

/** CanJS 3's `batch.trigger` dispatches on the batch module itself. */
export const batchTrigger = calledAs(
  (use, given) => code`${packageAt(use, BATCH)}.dispatch.call(${join(given, ", ")})`,
);

export const trigger = calledAs((use, [target, event, ...rest]) => {
  if (!target || !event) return undefined;
  const { script, node } = use;
  if (isObservable(target)) {
    const [data] = rest;
    const isList = data?.type === "ArrayExpression";
    return methodCall(target, "dispatch", data ? [event, isList ? data : code`[].concat(${data})`] : [event]);
  }
  if (rest.length > 0)
    script.report(node, findings.jQueryEvent, { effect: "an element's handlers get no extra arguments" });
  const isNamed = constantString(event) !== undefined && rest.length === 0;
  if (isNamed && isJQueryObject(target)) {
    const { semi, bracePadding: pad } = script.style;
    script.imports.newGlobals.add("Event");
    const dispatch = code`this.dispatchEvent(new Event(${event}, {${pad}bubbles: true${pad}}))${semi}`;
    return methodCall(target, "each", [code`function () ${block([dispatch])}`]);
  }
  if (isNamed && isElement(target)) {
    script.imports.newGlobals.add("Event");
    return methodCall(target, "dispatchEvent", [code`new Event(${event})`]);
  }
  const element: Piece = isJQueryObject(target) ? code`${operand(target)}[0]` : target;
  return code`${packageAt(use, EVENT)}.trigger.call(${join([element, event, ...rest], ", ")})`;
});

/** `can.bind.call(target, …)` took a jQuery object too, which can-event does not. */
export const eventMethod =
  (method: string): Replacement =>
  (use) => {
    const call = callWithThis(use.node);
    const [target, ...rest] = call?.arguments ?? [];
    if (call && target && /^(on|off|one)$/.test(method) && (isJQueryObject(target) || isObservable(target)))
      use.script.replace(call, methodCall(target, method, rest));
    else movedTo(EVENT, method)(use);
  };

/** Its third argument, which added or deleted the property, is gone. */
export const getObject: Replacement = (use) =>
  (callOf(use.node)?.arguments.length ?? 0) > 2 ? reportRemoved(use) : movedTo(STRING, "getObject")(use);
