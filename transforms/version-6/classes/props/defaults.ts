import {
  baseOf,
  code,
  globalName,
  keyName,
  memberValue,
  returnsOf,
  soleValue,
  valuesOf,
  type Piece,
  type t,
} from "../../../../src/authoring.ts";
import { operand } from "../code/call-edits.ts";
import { bodyOf, functionExpression, newMethod } from "../code/function-edits.ts";
import { canBeMethod, functionOf, thisUses } from "../code/functions.ts";
import { isMissing, isNotYetAssigned, mayBeUnloaded } from "../code/load-order.ts";
import type { Draft } from "../core/draft.ts";
import { holdsLegacyData } from "../core/legacy-data.ts";
import { deepClass } from "./deep-class.ts";
import type { Prop } from "./prop.ts";

/** `call`: a function gives it. `construct`: `Default`. `either`: a value that may turn out to be a function. */
export interface Initial {
  kind: "value" | "call" | "construct" | "either";
  member: t.ObjectMember;
  node: t.Node;
}

function isPlatformFunction(node: t.Node): boolean {
  const path = globalName(soleValue(node))?.split(".") ?? [];
  const found = path.reduce<unknown>((owner, key) => (owner ? Reflect.get(Object(owner), key) : undefined), globalThis);
  return path.length > 0 && typeof found === "function";
}

export function readInitial(member: t.ObjectMember): Initial {
  const node = memberValue(member);
  if (/^[A-Z]/.test(keyName(member) ?? "")) return { kind: "construct", member, node };
  if (functionOf(node) || isPlatformFunction(node)) return { kind: "call", member, node };
  const isNamed = node.type === "Identifier" || node.type === "MemberExpression";
  const mayBeFunction = valuesOf(node).some(
    ({ kind }) => kind === "unknown" || kind === "external" || kind === "class",
  );
  const isPlatformValue = /^(location|navigator|document|Math|Number|process)\b/.test(
    globalName(soleValue(node)) ?? "",
  );
  return { kind: isNamed && mayBeFunction && !isPlatformValue ? "either" : "value", member, node };
}

/** The expressions that a prop's default may be. */
export function initialValues({ initial }: Prop): t.Node[] {
  if (!initial || initial.kind === "construct") return [];
  const fn = functionOf(initial.node);
  return fn ? returnsOf(fn) : [initial.node];
}

const SHORT_DEFAULT = 30;

const EMPTY_LITERALS = new Map<string | undefined, string>([
  ["Array", "[]"],
  ["Object", "{}"],
]);

/** A default that a getter gives. A short one stands on one line. */
export function getDefault(draft: Draft, value: Piece, text = typeof value === "string" ? value : undefined): Piece {
  const isShort = text !== undefined && text.length <= SHORT_DEFAULT && !/\n|\/[/*]|extend/.test(text);
  return isShort ? code`get default\v() { ${draft.returns(value)} }` : newMethod("get default()", draft.returns(value));
}

function callOfDefault(draft: Draft, node: t.Node, name: string): Piece {
  const fn = functionOf(node);
  const written = node.type === "ObjectMethod" ? code`(${functionExpression(node)})` : operand(node);
  const callee = node.type === "CallExpression" ? draft.hoist(`${name} default`, node) : written;
  return fn && thisUses(fn).length === 0 ? code`${callee}()` : code`${callee}.call(this)`;
}

export function defaultEntry(
  draft: Draft,
  prop: Prop,
  { kind, member, node }: Initial,
  isDeep: boolean,
): Piece | undefined {
  if (isNotYetAssigned(node)) return undefined;
  const name = prop.member.name ?? "";
  const base = baseOf(soleValue(node));
  if (kind === "construct" && base && !holdsLegacyData(prop.member.type)) {
    const isConverted = isDeep || prop.type.kind === "class" || prop.type.kind === "inline";
    return getDefault(
      draft,
      !isConverted ? `new ${deepClass(base.family, draft.at)}()` : base.family === "list" ? "[]" : "{}",
    );
  }
  const emptyLiteral = kind === "construct" ? EMPTY_LITERALS.get(globalName(soleValue(node))) : undefined;
  if (emptyLiteral) return getDefault(draft, emptyLiteral);
  if (kind === "construct" && (mayBeUnloaded(node) || isMissing(node))) {
    const Type = draft.evaluatedOnce(node, `${name} class`);
    return getDefault(draft, code`${Type} && new ${Type}()`);
  }
  if (kind === "construct")
    return getDefault(draft, code`new ${draft.evaluatedOnce(node, `${name} class`)}()`, draft.script.source(node));
  if (kind === "call") {
    const isPlain = canBeMethod(node) && !node.async && !node.generator && node.params.length === 0;
    if (isPlain && node.body.type !== "BlockStatement")
      return getDefault(draft, node.body, draft.script.source(node.body));
    return isPlain ? code`get default\v() ${bodyOf(node)}` : getDefault(draft, callOfDefault(draft, node, name));
  }
  const value = draft.evaluatedOnce(node, `${name} default`);
  if (kind === "either") {
    const text = typeof value === "string" ? value : draft.script.source(node);
    return getDefault(
      draft,
      code`typeof ${value} === ${draft.script.quote("function")} ? ${text}.call(this) : ${text}`,
    );
  }
  return value === node && keyName(member) === "default" ? member : code`default: ${value}`;
}
