import { code, constantString, isOnSteal, type CanClass } from "../../../../src/authoring.ts";
import { newMethod } from "../code/function-edits.ts";
import type { Draft } from "../core/draft.ts";
import { anyScriptAround } from "../core/neighbours.ts";
import type { Rule } from "../core/rule.ts";
import { queryingOf } from "../data/connections.ts";
import { listingOf } from "../data/key-order.ts";
import { hiddenProp, plainKeysOf } from "../data/plain-keys.ts";
import { placeDocTags } from "../definitions/doc-comments.ts";
import { lendingOf } from "../definitions/lending.ts";
import { takeDeclarations } from "../definitions/member-sources.ts";
import { writeMethods } from "../definitions/methods.ts";
import { declares, staticDefaults, writeStatics } from "../definitions/statics.ts";
import { writeItems } from "../lists/items.ts";
import { writePropertyDefaults } from "../maps/property-defaults.ts";
import { writeSeal } from "../maps/seal.ts";
import type { Fallback } from "../props/definition-code.ts";
import { propsObject, propsOf, type PropsPart } from "../props/props-object.ts";
import { writeConstructor } from "./constructor.ts";

const readsShortName = anyScriptAround((script) => script.members("shortName").length > 0);

/** The parent's props that a class has methods for. Left among its props, they would be defined over those. */
const propsReplacedByMethods = ({ members, parent }: CanClass): string[] =>
  members.all
    .filter(({ name = "", role }) => role === "method" && (parent?.member(name)?.role ?? "method") !== "method")
    .map(({ name = "" }) => name);

/** StealJS's Babel moves a static field out of its class, where `super` is a syntax error. */
const refusesSuperInField = ({ script: { project, file } }: Draft): boolean =>
  [file.path, "package.json"].some((path) => isOnSteal(project.manifestOf(path)));

/** A subclass listed its own keys first, and its definitions won over its parent's. */
function writeExtendedProps(draft: Draft, own: PropsPart[]): void {
  const { plan, type } = draft;
  const inherited = { spread: "super.props" };
  const redefines = [...(staticDefaults(type) ?? []), ...type.members.all].some(
    ({ name = "", role }) => role !== "method" && type.parent !== undefined && declares(type.parent, name),
  );
  const isListed = type.lineage.some((one) => listingOf(plan, one).isListed || queryingOf(plan, one).queried);
  const replaced = propsReplacedByMethods(type);
  const mergesTwice = redefines && isListed;
  const parts = mergesTwice ? own : isListed ? [...own, inherited] : [inherited, ...own];
  if (!mergesTwice && replaced.length === 0) {
    const props = propsObject(draft, parts);
    if (!refusesSuperInField(draft)) return draft.addStatic("props", props);
    return draft.addMember(newMethod("static get props()", draft.returns(props)));
  }
  const name = draft.script.lookUp("props", draft.at) ? draft.script.freshName("ownProps") : "props";
  const assign = `${draft.platform("Object")}.assign`;
  const value = own.length > 0 ? propsObject(draft, parts) : `${assign}({}, super.props)`;
  const merged = `${assign}({}, ${name}, super.props, ${name})`;
  const deletions = replaced.map(
    (key) => code`${draft.statement(`delete ${name}${draft.script.access(key)}`)} // It is a method of this class.`,
  );
  const deletesFromMerged = mergesTwice && deletions.length > 0;
  draft.addMember(
    newMethod(
      "static get props()",
      draft.statement(code`${deletesFromMerged ? "let" : "const"} ${name} = ${value}`),
      ...(deletesFromMerged ? [draft.statement(`${name} = ${merged}`)] : []),
      ...deletions,
      draft.returns(mergesTwice && !deletesFromMerged ? merged : name),
    ),
  );
}

function writeOwnProps(draft: Draft): void {
  const { plan, type } = draft;
  const isList = type.family === "list";
  const needsDeepTypes = isList ? type.api === "can-map" : lendingOf(plan, type).typesEachProp && !type.member("*");
  const fallback: Fallback = needsDeepTypes ? "deep" : isList ? "any" : "inherit";
  const own = [...propsOf(draft, type, fallback), ...plainKeysOf(plan, type).map((name) => hiddenProp(draft, name))];
  if (type.parent && own.length + propsReplacedByMethods(type).length > 0) writeExtendedProps(draft, own);
  else if (own.length > 0) draft.addStatic("props", propsObject(draft, own));
  // An element that borrows the props needs some to borrow.
  else if (!type.parent && lendingOf(plan, type).borrowed) draft.addStatic("props", "{}");
}

function writeShortName(draft: Draft): void {
  const { nameArgument } = draft.type;
  if (nameArgument && constantString(nameArgument) && readsShortName(draft.plan, draft.script.file))
    draft.addAfter(code`${draft.name}.shortName = ${nameArgument}`);
}

/** What an ObservableObject or an ObservableArray is made of, in order. */
export const observableClass: Rule = {
  only: "observables",
  write(draft) {
    const { type } = draft;
    takeDeclarations(draft, type);
    placeDocTags(draft, type);
    writeOwnProps(draft);
    if (type.family === "list") writeItems(draft, type);
    else {
      const wildcard = type.members.named.get("*");
      if (wildcard || !type.parent) writePropertyDefaults(draft, wildcard);
      writeSeal(draft);
    }
    writeShortName(draft);
    writeStatics(draft, type);
    writeConstructor(draft);
    writeMethods(draft, type);
  },
};
