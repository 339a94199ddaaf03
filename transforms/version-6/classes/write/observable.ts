import {
  block,
  braces,
  code,
  constantString,
  staticValue,
  type CanClass,
  type ClassMember,
  type Piece,
} from "../../../../src/authoring.ts";
import { declares, staticDefaults } from "../plan/can-map-members.ts";
import { eagerDefaults } from "../plan/eager-defaults.ts";
import type { Plan } from "../plan/plan.ts";
import { readType } from "../plan/prop-types.ts";
import { readProp } from "../plan/props.ts";
import { anyScriptAround } from "../plan/related.ts";
import { writeAnswers } from "./answers.ts";
import type { Draft } from "./draft.ts";
import { newMethod } from "./functions.ts";
import { propsObject, propsOf, triviaFor, writeMethods, writeStatics, type PropsPart } from "./members.ts";
import { takeDeclarations } from "./placement.ts";
import { hiddenEntry, plainKeysOf } from "./plain-keys.ts";
import { typeExpression } from "./prop-types.ts";
import { definitionFor, type Fallback } from "./props.ts";

const readsShortName = anyScriptAround((script) => script.members("shortName").length > 0);

export const hiddenProp = (draft: Draft, name: string): PropsPart => hiddenEntry(draft.script, draft.at, name);

/** Whether a class may be sealed: it was, and every key that reaches it is declared. */
export function isSealed(plan: Plan, type: CanClass): boolean {
  const seal = staticValue(type.staticMember("seal"));
  const wasSealed = seal
    ? seal.type === "BooleanLiteral" && seal.value
    : type.lineage.every(({ api }) => api !== "class");
  const isClosed = type.lineage.every((one) => !plan.of(one).open && plan.of(one).dataKeys.size === 0);
  return plan.project.options.seal && type.api !== "can-map" && type.api !== "simple-map" && wasSealed && isClosed;
}

/** A map's `"*"`, or deep observation where it had none. */
export function writePropertyDefaults(draft: Draft, wildcard: ClassMember | undefined): void {
  if (!wildcard) return draft.addStatic("propertyDefaults", draft.use("DeepObservable"));
  const prop = readProp(wildcard);
  // Without a type here, each default would make its own type the only one allowed.
  const untyped = wildcard.type.api === "can-map" ? "deep" : "any";
  draft.addStatic(
    "propertyDefaults",
    definitionFor(draft, prop.type.kind === "none" ? { ...prop, type: { kind: untyped } } : prop, "inherit"),
    triviaFor(wildcard),
  );
}

function writeItems(draft: Draft, list: CanClass): void {
  const own = list.members.named.get("#") ?? list.members.named.get("*");
  const Map = list.api === "can-map" ? list.statics.named.get("Map") : undefined;
  const prop = own ? readProp(own) : Map && { ...readProp(Map), type: readType(Map.value, list, false) };
  const type: Piece | undefined = prop && typeExpression(draft, prop);
  if (prop || !list.parent) draft.addStatic("items", type ?? draft.use("DeepObservable"), triviaFor(own ?? Map));
}

/** A subclass listed its own keys first, and its definitions won over its parent's. */
function writeExtendedProps(draft: Draft, own: PropsPart[]): void {
  const { plan, type } = draft;
  const inherited = { spread: "super.props" };
  const redefines = [...(staticDefaults(type) ?? []), ...type.members.all].some(
    ({ name = "", role }) => role !== "method" && type.parent !== undefined && declares(type.parent, name),
  );
  const isListed = type.lineage.some((one) => plan.of(one).isListed || plan.of(one).queried);
  if (!redefines && isListed) return draft.addStatic("props", propsObject(draft, [...own, inherited]));
  if (!isListed) return draft.addStatic("props", propsObject(draft, [inherited, ...own]));
  const name = draft.script.lookUp("props", draft.at) ? draft.script.freshName("ownProps") : "props";
  const merged = `${draft.platform("Object")}.assign({}, ${name}, super.props, ${name})`;
  draft.addMember(
    newMethod(
      "static get props()",
      draft.statement(code`const ${name} = ${propsObject(draft, own)}`),
      draft.returns(merged),
    ),
  );
}

/** Does what a legacy constructor did and the new one does not: it sets defaults at once, and calls `init`. */
function writeConstructor(draft: Draft): void {
  const { plan, type, script } = draft;
  const callsInit = type.members.named.has("init") && !type.parent?.member("init");
  const defaults = eagerDefaults(plan, type).map(({ member, initial }) => ({
    piece: `${script.key(member.name ?? "")}: ${script.source(initial?.node ?? member.value)}`,
  }));
  if (!callsInit && defaults.length === 0) return;
  const given =
    defaults.length > 0
      ? code`${draft.platform("Object")}.assign(${braces(script, defaults, true)}, args[0])`
      : "...args";
  const statements = [code`super(${given})`, ...(callsInit ? ["this.init(...args)"] : [])];
  draft.addMember(newMethod("constructor(...args)", ...statements.map((one) => draft.statement(one))));
}

/** Each can-map class came with a list class of its own. */
function writeImpliedList(draft: Draft): void {
  const items = newMethod("static get items()", draft.returns(`${draft.use("type")}.maybeConvert(${draft.name})`));
  draft.addAfter(code`${draft.name}.List = class extends ${draft.use("ObservableArray")} ${block([items])}`);
}

/** Fills the draft of an ObservableObject or an ObservableArray. */
export function writeObservable(draft: Draft): void {
  const { plan, type, script } = draft;
  const isList = type.family === "list";
  const needsDeepTypes = isList ? type.api === "can-map" : plan.of(type).typesEachProp && !type.member("*");
  const fallback: Fallback = needsDeepTypes ? "deep" : isList ? "any" : "inherit";
  takeDeclarations(draft, type);
  const own = [...propsOf(draft, type, fallback), ...plainKeysOf(plan, type).map((name) => hiddenProp(draft, name))];
  if (own.length > 0 && type.parent) writeExtendedProps(draft, own);
  else if (own.length > 0) draft.addStatic("props", propsObject(draft, own));
  // An element that borrows the props needs some to borrow.
  else if (!type.parent && plan.of(type).borrowed) draft.addStatic("props", "{}");

  const wildcard = type.members.named.get("*");
  if (isList) writeItems(draft, type);
  else if (wildcard || !type.parent) writePropertyDefaults(draft, wildcard);
  const sealed = !isList && isSealed(plan, type);
  const parentSealed = type.parent !== undefined && !isList && isSealed(plan, type.parent);
  if (sealed !== parentSealed) draft.addStatic("seal", String(sealed), triviaFor(type.statics.named.get("seal")));

  const shortName = constantString(type.nameArgument);
  if (shortName && readsShortName(plan, script.file))
    draft.addAfter(code`${draft.name}.shortName = ${type.nameArgument ?? ""}`);
  writeStatics(draft, type);
  writeConstructor(draft);
  writeMethods(draft, type);
  writeAnswers(draft);
  if (plan.of(type).impliesList) writeImpliedList(draft);
}
