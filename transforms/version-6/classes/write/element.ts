import {
  code,
  isRepeatable,
  tagOf,
  viewModelOf,
  viewModelOption,
  type CanClass,
  type Piece,
  type t,
} from "../../../../src/authoring.ts";
import { isDomName } from "../plan/dom.ts";
import { elementOf, lenderOf, viewModelMembers } from "../plan/element.ts";
import { hoistClass } from "./class.ts";
import type { Draft } from "./draft.ts";
import { newMethod } from "./functions.ts";
import { lifecycleMethods, writeLifecycle } from "./lifecycle.ts";
import { propsObject, propsOf, triviaFor, writeMethods, writeStatics, type PropsPart } from "./members.ts";
import { hiddenProp, isSealed, writePropertyDefaults } from "./observable.ts";
import { plainKeysOf } from "./plain-keys.ts";
import { className, takeDeclarations } from "./placement.ts";
import { writeView } from "./view.ts";

/** The expression for the class whose props and methods the element takes; undefined if they are its own. */
function lenderName(draft: Draft, viewModel: CanClass): string | undefined {
  const { plan, type, script } = draft;
  const option = viewModelOption(type);
  if (lenderOf(type)) return script.source(type.superNode as t.Node);
  if (plan.of(viewModel).foldedInto || !option) return undefined;
  if (viewModel.owner) return hoistClass(draft, viewModel, `${draft.name}ViewModel`);
  if (viewModel.node === option.value) return className(viewModel);
  return isRepeatable(option.value) ? script.source(option.value) : draft.hoist("view model", option.value);
}

const forwarder = (draft: Draft, lender: string, name: string): Piece =>
  newMethod(
    `${draft.script.key(name)}(...args)`,
    draft.returns(`${lender}.prototype${draft.script.access(name)}.apply(this, args)`),
  );

function writeProps(draft: Draft, viewModel: CanClass, lender: string | undefined, isDeepByDefault: boolean): void {
  const { plan, type, script } = draft;
  const element = elementOf(plan, type);
  const isShallow = viewModel.api === "simple-map";
  const fallback = isDeepByDefault || viewModel.member("*") ? "inherit" : isShallow ? "any" : "deep";
  const undeclared = [...element.undeclared].filter(
    (name) => !element.slots.has(name) && (isDomName(name) || fallback === "deep"),
  );
  const inherited = lenderOf(type) ? elementOf(plan, lenderOf(type) as CanClass).slots : undefined;
  const parts: PropsPart[] = [
    ...(lender ? [{ spread: `${lender}.props` }] : propsOf(draft, viewModel, fallback)),
    ...(lender ? [] : plainKeysOf(plan, viewModel)).map((name) => hiddenProp(draft, name)),
    ...undeclared.map((name) => ({
      piece: `${script.key(name)}: ${isShallow ? `${draft.use("type")}.Any` : draft.use("DeepObservable")}`,
    })),
    ...[...element.slots].filter((name) => !inherited?.has(name)).map((name) => hiddenProp(draft, name)),
  ];
  const option = viewModelOption(type);
  const own = option?.type === type ? option : undefined;
  if (own && !lender) takeDeclarations(draft, viewModel, own.value);
  if (parts.length > 0 || own) draft.addStatic("props", propsObject(draft, parts), triviaFor(own));
}

function writeDefaultsAndSeal(
  draft: Draft,
  viewModel: CanClass,
  lender: string | undefined,
  isDeepByDefault: boolean,
): void {
  const { plan, type } = draft;
  const element = elementOf(plan, type);
  const wildcard = viewModel.member("*");
  if (wildcard && lender) draft.addStatic("propertyDefaults", `${lender}.propertyDefaults`);
  else if (wildcard || isDeepByDefault) writePropertyDefaults(draft, wildcard);
  if (isDeepByDefault && isSealed(plan, viewModel) && !plan.of(type).open && !element.holdsExpandos)
    draft.addStatic("seal", "true");
}

/** Members that let code written for the component work with the element. */
function writeCompatibility(draft: Draft, viewModel: CanClass): void {
  const element = elementOf(draft.plan, draft.type);
  if (element.answersNew) {
    const render = code`if (options) ${draft.statement("this.bindings(options.viewModel).render()")}`;
    draft.addMember(newMethod("constructor(options)", draft.statement("super()"), render));
  }
  if (element.readsPageAttributes) {
    const read = draft.statement(`${draft.use("viewCallbacks")}.tagHandler(this, this.localName, {})`);
    const connect = newMethod("connectedCallback()", read, draft.returns("super.connectedCallback()"));
    draft.addMember(code`// Reads the bindings that plain HTML gives this tag.\n${connect}`);
  }
  for (const name of element.selfGetters)
    if (!viewModel.member(name)) draft.addMember(newMethod(`get ${name}()`, draft.returns("this")));
}

/** Fills the draft of a StacheElement. */
export function writeElement(draft: Draft): void {
  const { plan, type, script } = draft;
  const element = elementOf(plan, type);
  const viewModel = viewModelOf(type) as CanClass;
  const lender = lenderName(draft, viewModel);
  // Deep defaults would wrap what other code keeps on the element. A view-model converted earlier counts on them.
  const isDeepByDefault = viewModel.api !== "simple-map" && (!element.holdsExpandos || viewModel.api === "class");

  writeView(draft);
  writeProps(draft, viewModel, lender, isDeepByDefault);
  writeDefaultsAndSeal(draft, viewModel, lender, isDeepByDefault);
  if (element.exposesViewModel && lender) draft.addStatic("ViewModel", lenderOf(type) ? `${lender}.ViewModel` : lender);
  writeStatics(draft, type);
  writeCompatibility(draft, viewModel);
  const parent = lenderOf(type);
  if (parent && lender)
    for (const name of lifecycleMethods(draft, parent)) draft.addMember(forwarder(draft, lender, name));
  else writeLifecycle(draft, lender);
  if (element.isMoved)
    draft.addMember(
      code`// A move is not a removal. The element is still torn down once it has left the page.\ndisconnectedCallback\v() {}`,
    );

  if (!lender) writeMethods(draft, viewModel, "connectedCallback");
  const methods = viewModelMembers(type).filter(
    ({ role, name }) => role === "method" && name !== "connectedCallback" && name !== "constructor",
  );
  const late = viewModel.lineage.flatMap((one) => [...plan.of(one).lateMethods]);
  if (lender)
    for (const name of new Set([...methods.map((member) => member.name ?? ""), ...late]))
      draft.addMember(forwarder(draft, lender, name));

  const tag = type.members.named.get("tag");
  draft.addAfter(
    code`${draft.platform("customElements")}.define(${tag?.value ?? script.quote(tagOf(type) ?? "")}, ${draft.name})`,
    triviaFor(tag),
  );
}
