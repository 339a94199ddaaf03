import {
  braces,
  callOf,
  code,
  isDiscarded,
  join,
  keyName,
  memoize,
  parentOf,
  scriptOf,
  thisOwner,
  triviaOf,
  type CanClass,
  type ClassMember,
  type Entry,
  type Piece,
  type t,
  type Trivia,
} from "../../../../src/authoring.ts";
import { staticDefaults } from "../plan/can-map-members.ts";
import { isClassMethod, superCalls } from "../plan/definition.ts";
import { isFromMixin, mixinsOf } from "../plan/mixins.ts";
import { readProp } from "../plan/props.ts";
import type { Draft } from "./draft.ts";
import { functionExpression, method } from "./functions.ts";
import { accessorDefinition, definitionFor, keyOf, valueDefinition, type Fallback } from "./props.ts";

const triviaIn = memoize((literal: t.Node) =>
  triviaOf(literal, literal.type === "ObjectExpression" ? literal.properties : []),
);

/** The comments around a member, which go wherever it goes. */
export const triviaFor = (member: ClassMember | undefined): Trivia | undefined =>
  member && triviaIn(parentOf(member.node) as t.Node).get(member.node);

/** An entry of `props`, or an object whose entries are spread into it. */
export type PropsPart = Entry | { spread: Piece };

export function propsObject(draft: Draft, parts: readonly PropsPart[]): Piece {
  const { script } = draft;
  const [only] = parts;
  if (parts.length === 1 && only && "spread" in only) return only.spread;
  if (script.style.objectSpread || draft.plan.project.options.classFields || parts.every((part) => "piece" in part)) {
    return braces(
      script,
      parts.map((part) => ("spread" in part ? { piece: code`...${part.spread}` } : part)),
      false,
    );
  }
  const objects: (Piece | Entry[])[] = [];
  for (const part of parts) {
    const last = objects.at(-1);
    if ("spread" in part) objects.push(part.spread);
    else if (Array.isArray(last)) last.push(part);
    else objects.push([part]);
  }
  return code`${draft.platform("Object")}.assign(${Array.isArray(objects[0]) ? "" : "{}, "}${join(
    objects.map((one) => (Array.isArray(one) ? braces(script, one, false) : one)),
    ", ",
  )})`;
}

const isWildcard = ({ name, type }: ClassMember): boolean => name === "*" || (name === "#" && type.family === "list");

/** The entry of `props` for a member; undefined for the second half of an accessor. */
export function propEntry(draft: Draft, member: ClassMember, fallback: Fallback): Entry | undefined {
  const entry = (definition: Piece): Entry => ({
    piece: code`${keyOf(member.node)}: ${definition}`,
    trivia: triviaFor(member),
  });
  if (member.role === "prop") return entry(definitionFor(draft, readProp(member), fallback));
  if (member.role === "value") return entry(valueDefinition(draft, member, fallback));
  const halves = member.type.members.all.filter(({ role, name }) => role === "accessor" && name === member.name);
  return halves[0] === member
    ? entry(
        accessorDefinition(
          draft,
          halves.map((half) => ({ piece: half.node, trivia: triviaFor(half) })),
        ),
      )
    : undefined;
}

/** Whether a mixin has both props and methods, and so is split into `{ props, methods }`. */
export const isSplit = (members: readonly ClassMember[]): boolean =>
  new Set(members.map(({ role }) => role === "method")).size > 1;

export const membersOfMixin = (type: CanClass, literal: t.Node): ClassMember[] =>
  type.members.all.filter(({ node }) => parentOf(node) === literal);

function mixinPart(type: CanClass, member: ClassMember, part: "props" | "methods"): Piece | undefined {
  const source = mixinsOf(type).find(({ literal }) => literal === parentOf(member.node));
  const members = source ? membersOfMixin(type, source.literal) : [];
  const isFirstOfPart = members.find(({ role }) => (role === "method") === (part === "methods")) === member;
  return source && isFirstOfPart ? code`${source.reference}${isSplit(members) ? `.${part}` : ""}` : undefined;
}

/** Whether an accessor must stand in `props`: one in the class body is neither inherited nor borrowed. */
function isAccessorInProps({ plan }: Draft, member: ClassMember): boolean {
  const { type } = member;
  const { subclasses, borrowed, foldedInto } = plan.of(type);
  const hasGetter = (type.members.named.get(member.name ?? "")?.node as t.ObjectMethod).kind === "get";
  return (
    borrowed ||
    subclasses.length > 0 ||
    type.parent !== undefined ||
    !hasGetter ||
    (foldedInto !== undefined && plan.of(foldedInto).borrowed)
  );
}

/** The parts of `props` that a class's own members give. */
export function propsOf(draft: Draft, type: CanClass, fallback: Fallback): PropsPart[] {
  return [...(staticDefaults(type) ?? []), ...type.members.all].flatMap((member): PropsPart[] => {
    if (member.role === "method" || isWildcard(member)) return [];
    if (isFromMixin(member)) {
      const spread = mixinPart(type, member, "props");
      return spread ? [{ spread }] : [];
    }
    const entry =
      member.role !== "accessor" || isAccessorInProps(draft, member) ? propEntry(draft, member, fallback) : undefined;
    return entry ? [entry] : [];
  });
}

/** A member that is assigned after the class, to the class or to its prototype. */
function assignAfter(draft: Draft, target: string, member: ClassMember): void {
  draft.addAfter(
    code`${target}${draft.script.access(member.name ?? "")} = ${functionExpression(member.value)}`,
    triviaFor(member),
  );
}

export const methodOf = ({ node, value }: ClassMember): Piece =>
  node === value ? node : method(keyOf(node), value as t.Function);

/** Writes the methods and accessors of a class, except one. */
export function writeMethods(draft: Draft, type: CanClass, except?: string): void {
  const prototype = `${draft.name}.prototype`;
  const mixedIn = new Set<string | undefined>();
  for (const member of type.members.all) {
    if (except !== undefined && member.name === except) continue;
    if (isFromMixin(member)) {
      const methods = mixinPart(type, member, "methods");
      if (methods) draft.addAfter(code`${draft.platform("Object")}.assign(${prototype}, ${methods})`);
      mixedIn.add(member.name);
    } else if (member.role === "accessor" && !isAccessorInProps(draft, member))
      draft.addMember(member.node, triviaFor(member));
    else if (isClassMethod(member) && !mixedIn.has(member.name)) draft.addMember(methodOf(member), triviaFor(member));
    else if (member.role === "method") assignAfter(draft, prototype, member);
  }
  writeSuperCalls(type);
}

/** Whether a static member told CanJS how the class works, which the new class says in its own way. */
const isSetting = ({ name, type }: ClassMember): boolean =>
  name === "seal" || (type.api === "can-map" && name === (type.family === "list" ? "Map" : "defaults"));

export function writeStatics(draft: Draft, type: CanClass): void {
  for (const member of type.statics.all) {
    if (isSetting(member)) continue;
    if (member.role === "accessor" || isClassMethod(member))
      draft.addMember(code`static ${methodOf(member)}`, triviaFor(member));
    else assignAfter(draft, draft.name, member);
  }
}

function writeSuperCalls(type: CanClass): void {
  const script = scriptOf(type.node);
  for (const use of superCalls(type)) {
    const owner = thisOwner(use);
    const name = keyName(owner) ?? keyName(parentOf(owner)) ?? "";
    const call = callOf(use) ?? callOf(parentOf(use) as t.Node);
    // Every legacy class had an empty init, and the new ones have none.
    const isEmptyInit = name === "init" && !type.parent?.member(name);
    if (isEmptyInit && call && isDiscarded(call)) script.statements.remove(parentOf(call) as t.Node);
    else if (isEmptyInit && call) script.replace(call, "undefined");
    else script.replace(use, `super${script.access(name)}`);
  }
}
