import {
  bindingOf,
  block,
  code,
  startOf,
  isFunction,
  viewModelOf,
  type CanClass,
  type ClassMember,
  type Piece,
  type t,
} from "../../../../src/authoring.ts";
import { teardownsWithParameter } from "../plan/component.ts";
import { elementOf } from "../plan/element.ts";
import { eventsOf } from "../plan/events.ts";
import type { Draft } from "./draft.ts";
import { eventsControl } from "./events.ts";
import { bodyOf, method, newMethod, prependStatement } from "./functions.ts";
import { triviaFor } from "./members.ts";

/** `connectedCallback(el)` as `connected()`, in which the element is `this`. */
function foldedConnected(draft: Draft, member: ClassMember): Piece {
  const { script } = draft;
  const fn = member.value as t.Function;
  const aliases = new Set<string>();
  for (const owner of [fn, ...teardownsWithParameter(fn)]) {
    const [param] = owner.params;
    const binding = bindingOf(param);
    if (!param || !binding) continue;
    if (owner !== fn) {
      const isBare = script.text.slice(startOf(owner), startOf(param)).trim() === "";
      script.replace(param, isBare ? "()" : "");
    }
    if (binding.references.length > 0) aliases.add(binding.name);
  }
  const keyword = fn.params.some((param) => bindingOf(param)?.writes.length) ? "let" : "const";
  const declarations = [...aliases].map((name) => draft.statement(`${keyword} ${name} = this`));
  if (fn.body.type === "BlockStatement")
    for (const declaration of declarations) prependStatement(script, fn.body, declaration);
  return method("connected", fn, code`\v() `, bodyOf(fn, ...declarations));
}

/** `initialize` runs again each time the element is connected anew, and these statements must not. */
function initializeOnce(draft: Draft, statements: Piece[]): Piece {
  const started = draft.hoist("started", `new ${draft.platform("WeakSet")}()`);
  const once = block([draft.statement(`${started}.add(this)`), ...statements]);
  return newMethod(
    "initialize(props)",
    draft.statement("super.initialize(props)"),
    code`if (!${started}.has(this)) ${once}`,
    draft.returns("this"),
  );
}

/** Writes what runs when an element is made, connected and removed. `lender` names the class that holds its methods. */
export function writeLifecycle(draft: Draft, lender: string | undefined): void {
  const { plan, type, script } = draft;
  const element = elementOf(plan, type);
  const viewModel = viewModelOf(type);
  const connected = viewModel?.member("connectedCallback");
  const control = eventsControl(draft);
  const startsEarly = control !== undefined && (element.startsEarly || connected !== undefined);
  const early = [
    ...(viewModel?.member("init") ? [draft.statement("this.init(props)")] : []),
    ...(startsEarly ? [control.definition, draft.statement(control.start)] : []),
  ];
  const beforeRemove =
    element.dispatchesBeforeRemove &&
    draft.statement(`${draft.use("domEvents")}.dispatch(this, ${script.quote("beforeremove")}, false)`);

  if (early.length > 0) draft.addMember(initializeOnce(draft, early));
  if (control && !startsEarly) {
    const teardown = beforeRemove ? block([beforeRemove, draft.statement("events.destroy()")]) : "events.destroy()";
    draft.addMember(
      newMethod(
        "connected()",
        control.definition,
        draft.statement(`const events = ${control.start}`),
        draft.returns(code`() => ${teardown}`),
      ),
    );
  } else {
    if (connected && lender) draft.addMember(newMethod("connected()", ...borrowedConnected(draft, connected, lender)));
    else if (connected) draft.addMember(foldedConnected(draft, connected), triviaFor(connected));
    if (beforeRemove) draft.addMember(newMethod("disconnected()", beforeRemove));
  }
}

function borrowedConnected(draft: Draft, { value }: ClassMember, lender: string): Piece[] {
  const call = `${lender}.prototype.connectedCallback.call(this, this)`;
  const takesElement = !isFunction(value) || teardownsWithParameter(value).length > 0;
  if (!takesElement) return [draft.returns(call)];
  return [draft.statement(`const teardown = ${call}`), draft.returns("teardown && (() => teardown(this))")];
}

/** The lifecycle methods that `writeLifecycle` gives a component, for a subclass to forward. */
export function lifecycleMethods(draft: Draft, component: CanClass): string[] {
  const viewModel = viewModelOf(component);
  const element = elementOf(draft.plan, component);
  const hasEvents = eventsOf(component.member("events")?.type ?? component) !== undefined;
  const hasCallback = viewModel?.member("connectedCallback") !== undefined;
  const startsEarly = hasEvents && (element.startsEarly || hasCallback);
  return [
    ...(startsEarly || viewModel?.member("init") ? ["initialize"] : []),
    ...(hasCallback || (hasEvents && !startsEarly) ? ["connected"] : []),
    ...(element.dispatchesBeforeRemove && (startsEarly || !hasEvents) ? ["disconnected"] : []),
  ];
}
