import { block, code, viewModelOf, type CanClass, type Piece } from "../../../../../src/authoring.ts";
import { inOldOrder, keysSetFirst } from "../../can-map/given-order.ts";
import { newMethod } from "../../code/function-edits.ts";
import type { Draft } from "../../core/draft.ts";
import { defaultReads } from "../../props/eager-defaults.ts";
import { factoryOf } from "../options/factory.ts";
import { borrowedConnected } from "./connected-callback.ts";
import { eventsControl, eventsOf } from "./events.ts";
import { timingOf } from "./timing.ts";

/** What a component's `viewModel` function gave its class in place of the first values of the bindings. */
function initialData(component: CanClass): Piece | undefined {
  const factory = factoryOf(component);
  return factory && !factory.passesBindings ? (factory.data ?? "{}") : undefined;
}

/** `initialize` runs again each time the element is connected anew, and these statements must not. */
function initializeOnce(draft: Draft, props: string, statements: Piece[]): Piece {
  const data = initialData(draft.type);
  const started = draft.hoist("started", `new ${draft.platform("WeakSet")}()`);
  const once = block([draft.statement(`${started}.add(this)`), ...statements]);
  return newMethod(
    data ? "initialize()" : `initialize(${props})`,
    ...(data ? [draft.statement(code`const ${props} = ${data}`)] : []),
    draft.statement(code`super.initialize(${inOldOrder(draft, viewModelOf(draft.type), props) ?? props})`),
    code`if (!${started}.has(this)) ${once}`,
    draft.returns("this"),
  );
}

const earlyDefaults = (draft: Draft, viewModel: CanClass | undefined): string[] => [
  ...new Set(viewModel?.lineage.toReversed().flatMap((one) => defaultReads(draft, one))),
];

/**
 * Writes what runs when an element is made, connected and removed. `lender` names the class that holds its methods.
 * Without one, `connected` is written among the methods, where `connectedCallback` stood.
 */
export function writeLifecycle(draft: Draft, lender: string | undefined): void {
  const { plan, type, script } = draft;
  const element = timingOf(plan, type);
  const viewModel = viewModelOf(type);
  const connected = viewModel?.member("connectedCallback");
  const control = eventsControl(draft);
  const startsEarly = control !== undefined && (element.startsEarly || connected !== undefined);
  const data = initialData(type);
  const props = data && script.lookUp("props", draft.at) ? script.freshName("ownProps") : "props";
  const early = [
    ...earlyDefaults(draft, viewModel).map((read) => draft.statement(read)),
    ...(viewModel?.member("init") ? [draft.statement(`this.init(${props})`)] : []),
    ...(startsEarly ? [control.definition, draft.statement(control.start)] : []),
  ];
  const beforeRemove =
    element.dispatchesBeforeRemove &&
    draft.statement(`${draft.use("domEvents")}.dispatch(this, ${script.quote("beforeremove")}, false)`);

  if (early.length > 0) draft.addMember(initializeOnce(draft, props, early));
  else if (data) draft.addMember(newMethod("initialize()", draft.returns(code`super.initialize(${data})`)));
  else {
    const ordered = inOldOrder(draft, viewModel, props);
    if (ordered) draft.addMember(newMethod(`initialize(${props})`, draft.returns(code`super.initialize(${ordered})`)));
  }
  if (control && !startsEarly) {
    const name = script.lookUp("events", draft.at) ? script.freshName("control") : "events";
    const destroy = `${name}.destroy()`;
    const teardown = beforeRemove ? block([beforeRemove, draft.statement(destroy)]) : destroy;
    draft.addMember(
      newMethod(
        "connected()",
        control.definition,
        draft.statement(`const ${name} = ${control.start}`),
        draft.returns(code`() => ${teardown}`),
      ),
    );
  } else {
    if (connected && lender) draft.addMember(newMethod("connected()", ...borrowedConnected(draft, connected, lender)));
    if (beforeRemove) draft.addMember(newMethod("disconnected()", beforeRemove));
  }
}

/** The lifecycle methods that `writeLifecycle` gives a component, for a subclass to forward. */
export function lifecycleMethods(draft: Draft, component: CanClass): string[] {
  const viewModel = viewModelOf(component);
  const element = timingOf(draft.plan, component);
  const hasEvents = eventsOf(component.member("events")?.type ?? component) !== undefined;
  const hasCallback = viewModel?.member("connectedCallback") !== undefined;
  const startsEarly = hasEvents && (element.startsEarly || hasCallback);
  const hasSetUp = viewModel?.member("init") ?? initialData(component) ?? earlyDefaults(draft, viewModel)[0];
  return [
    ...(startsEarly || hasSetUp || (viewModel && keysSetFirst(viewModel).length > 0) ? ["initialize"] : []),
    ...(hasCallback || (hasEvents && !startsEarly) ? ["connected"] : []),
    ...(element.dispatchesBeforeRemove && (startsEarly || !hasEvents) ? ["disconnected"] : []),
  ];
}
