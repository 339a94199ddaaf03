import {
  append,
  callOf,
  classesOf,
  isMerge,
  isPrimitive,
  memberName,
  memoize,
  parentOf,
  returnsOf,
  scriptOf,
  thisOwner,
  type CanClass,
  type ClassMember,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { findingKind } from "../findings.ts";
import { hasClashingBehaviours, staticDefaults } from "./can-map-members.ts";
import { canBeMethod, functionOf, thisUses } from "./functions.ts";
import { inspectIdentity } from "./identity.ts";
import { noteMixins } from "./mixins.ts";
import { feed, propClass } from "./openness.ts";
import type { Plan } from "./plan.ts";
import { needsSetter } from "./prop-types.ts";
import { inheritedInitial, readProp, type Prop } from "./props.ts";
import { sloppyCodeIn } from "./strictness.ts";

const RESERVED_STATICS =
  /^(instances|props|items|propertyDefaults|define|view|name|length|prototype|observedAttributes)$/;
const RESERVED_MEMBERS = /^(constructor|_data|_computed|_define|_instanceDefinitions|__proto__)$/;

/** A short excerpt of code, for a message. */
export function excerpt(node: t.Node): string {
  const text = scriptOf(node).source(node).replace(/\s+/g, " ");
  return text.length > 40 ? `${text.slice(0, 39)}…` : text;
}

/** Whether a member is written in the class body. Any other method is assigned after the class. */
export const isClassMethod = memoize(
  (member: ClassMember): boolean =>
    member.role === "method" &&
    canBeMethod(member.value) &&
    !sloppyCodeIn(member.node) &&
    !/^[A-Z][a-z]/.test(member.name ?? ""),
);

/** The `this._super` of a class's own methods. */
export const superCalls = (type: CanClass): t.Node[] => superCallsIn(scriptOf(type.node)).get(type) ?? [];

const superCallsIn = memoize((script: Script) => {
  const calls = new Map<CanClass, t.Node[]>();
  for (const member of script.members("_super"))
    for (const type of classesOf(member.object, "instance", "class")) append(calls, type, member);
  return calls;
});

function inspectSuperCalls(plan: Plan, type: CanClass): void {
  const members = [...type.members.all, ...type.statics.all];
  for (const use of superCalls(type)) {
    const method = members.find(({ value }) => value === thisOwner(use));
    const isCalled = callOf(use) ?? /^(apply|call)$/.test(memberName(parentOf(use)) ?? "");
    if (!method || !isClassMethod(method) || !isCalled) plan.keep(type, "legacy-api", "_super");
  }
}

function inspectStatics(plan: Plan, type: CanClass): void {
  for (const { name = "", value, role } of type.statics.all) {
    if (name === "init" || name === "setup") plan.keep(type, "construct-hook", `a static ${name}`);
    else if (RESERVED_STATICS.test(name)) plan.keep(type, "reserved-name", `static ${name}`);
    else if (name === "seal" && (role !== "value" || !isPrimitive(value)))
      plan.keep(type, "runtime-definition", "seal");
    else if (name === "defaults" && (type.api === "can-map" ? !staticDefaults(type) : type.parent?.staticMember(name)))
      plan.keep(type, "legacy-api", "static defaults");
  }
}

function inspectInheritance(plan: Plan, prop: Prop): void {
  const { member, setter, type } = prop;
  const inherited = inheritedInitial(prop);
  if (!inherited) return;
  const fn = inherited.initial.kind === "call" ? functionOf(inherited.initial.node) : undefined;
  if (fn && thisUses(fn).length > 0) return plan.keep(member.type, "unsupported-definition", member.name);
  const { node } = inherited.initial;
  const typeOfLiteral = /^(String|Numeric|Boolean)Literal$/.exec(node.type)?.[1]?.replace("Numeric", "Number");
  const passesUnchanged =
    node.type === "NullLiteral" ||
    /^(none|any|deep)$/.test(type.kind) ||
    (type.kind === "primitive" && type.name === typeOfLiteral);
  if (passesUnchanged && !setter && !needsSetter(type)) return;
  const script = scriptOf(member.node);
  plan.whenConverted(script.file, [member.type], () =>
    script.report(member.node, findingKind("inherited-default"), { name: member.name ?? "" }),
  );
}

/** Whether a list's method takes arguments, or works with the items. */
const readsItems = ({ node }: ClassMember): boolean =>
  /\bthis\s*(\[|\.(length|forEach|map|filter|reduce|slice|push)\b)|^[^(]*\(\s*[^\s)]/.test(scriptOf(node).source(node));

/** The expressions that a prop's default may be. */
function initialValues({ initial }: Prop): t.Node[] {
  if (!initial || initial.kind === "construct") return [];
  const fn = functionOf(initial.node);
  return fn ? returnsOf(fn) : [initial.node];
}

function inspectMember(plan: Plan, member: ClassMember): void {
  const { type, name = "", role } = member;
  const overridden = type.parent?.member(name);
  if (name === "setup") plan.keep(type, "construct-hook", name);
  if (RESERVED_MEMBERS.test(name) || (type.family === "list" && name === "items"))
    plan.keep(type, "reserved-name", name);
  // The parent's props would be defined over the method.
  if (role === "method" && overridden && overridden.role !== "method") plan.keep(type, "unsupported-definition", name);
  if (name === "init" && type.family === "list" && readsItems(member)) plan.keep(type, "list-init");
  if (role !== "method" && hasClashingBehaviours(member)) plan.keep(type, "unsupported-definition", name);
  if (role !== "prop") return;
  const prop = readProp(member);
  if (prop.obstacle) plan.keep(type, prop.obstacle, prop.obstacle === "list-events" ? "added and removed" : name);
  if (prop.type.kind === "inline") {
    plan.tie([type, prop.type.type]);
    inspectDefinition(plan, prop.type.type);
  }
  for (const data of initialValues(prop)) feed(plan, propClass(type, name), data);
  inspectInheritance(plan, prop);
}

/** What any legacy class must meet: its definition can be read, and put into strict code. */
export function inspectShape(plan: Plan, type: CanClass): void {
  const members = [...type.members.all, ...type.statics.all];
  const [opaque] = [
    ...type.members.opaque,
    ...type.statics.opaque,
    ...members.filter(({ name, role }) => name === undefined || role === "unknown").map(({ node }) => node),
  ];
  if (opaque) plan.keep(type, "runtime-definition", excerpt(opaque));
  const sharedStatics = type.statics.sources.find(({ reference, literal }) => reference !== literal);
  if (sharedStatics) plan.keep(type, "runtime-definition", excerpt(sharedStatics.reference));
  // The first argument of a merge is changed by it, so it must be a new object.
  const merged = type.members.sources.find(
    ({ reference, literal }) =>
      reference !== literal &&
      isMerge(parentOf(reference)) &&
      (parentOf(reference) as t.CallExpression).arguments[0] === reference,
  );
  if (merged) plan.keep(type, "runtime-definition", excerpt(merged.reference));
  if (type.form === "class") plan.keep(type, "runtime-extend");
  for (const { role, node, name } of members) {
    const sloppy =
      (role === "method" && name !== "connectedCallback") || name === "ViewModel" ? undefined : sloppyCodeIn(node);
    if (sloppy) plan.keep(type, "sloppy-code", excerpt(parentOf(sloppy) ?? sloppy));
  }
  inspectStatics(plan, type);
  if (type.parent) {
    plan.of(type.parent).subclasses.push(type);
    plan.tie([type.parent, type]);
  }
}

const inspected = memoize<Plan, Set<CanClass>>(() => new Set());

/** Looks for what keeps a map or a list from being converted, in its own definition. */
export function inspectDefinition(plan: Plan, type: CanClass): void {
  if (inspected(plan).has(type)) return;
  inspected(plan).add(type);
  plan.of(type);
  if (type.form === "bare") return;
  inspectShape(plan, type);
  for (const member of type.members.all) inspectMember(plan, member);
  inspectSuperCalls(plan, type);
  inspectIdentity(plan, type);
  noteMixins(plan, type);
}
