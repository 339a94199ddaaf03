import {
  constantString,
  isDiscarded,
  literalOf,
  memberName,
  valuesOf,
  type Call,
  type CanClass,
  type FindingKind,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { rename } from "../code/call-edits.ts";
import type { Plan } from "../core/plan.ts";
import { RESERVED_NAME } from "../core/reasons.ts";
import { dataOf, feed, feedData, isFlatValue, open } from "../data/flow.ts";
import { canMix, meetsLegacyMaps, tieUnlessMixable, usesSimpleMap } from "./around.ts";
import { assignKey, mergeData, readKey, removeKey } from "./attr-edits.ts";
import { throughHelper } from "./attr-helpers.ts";
import { isComputedPath, mayBeDottedKey } from "./dotted-keys.ts";

export const ATTR_ARGUMENT: FindingKind = {
  id: "attr-argument",
  message: "This reads the key that it is given. If it is given an object to merge, call .assignDeep() instead.",
};

/** A call of `.attr()` or `.removeAttr()` on a can-map or a can-list. */
interface AttrCall {
  plan: Plan;
  script: Script;
  call: Call;
  /** The classes whose conversion makes the edit due. */
  types: CanClass[];
  /** Those of which the receiver is itself an instance. */
  instances: CanClass[];
  isList: boolean;
  /** The receiver can be nothing but one of those instances. */
  isKnown: boolean;
}

/** A can-map kept its data apart from its methods, and an ObservableObject does not. */
const METHOD_NAMES = /^(get|set|on|off|bind|unbind|assign|update|serialize|dispatch|forEach|listenTo|constructor)$/;

/** What the first argument is: the keys to merge, or one key. Undefined if the code does not show. */
function argumentKind(call: Call, argument: t.Node): "data" | "key" | undefined {
  const values = valuesOf(argument).filter(({ kind }) => kind !== "unknown" && kind !== "deep");
  if (values.length > 0) return values.every(isFlatValue) ? "key" : values.some(isFlatValue) ? undefined : "data";
  const [, second] = call.arguments;
  if (second) return second.type === "BooleanLiteral" && second.value ? undefined : "key";
  return isDiscarded(call) ? "data" : undefined;
}

function writtenPath(node: t.Node): string | undefined {
  if (node.type === "NumericLiteral") return String(node.value);
  return literalOf(node) === node ? constantString(node) : undefined;
}

function noteKey({ plan, instances }: AttrCall, path: string | undefined, value: t.Node | undefined): void {
  for (const type of instances) {
    if (path === undefined) open(plan, type);
    else if (value && !path.includes(".") && type.family === "map") feedData(plan, type, path, value);
    else dataOf(plan, type).dataKeys.add(path.replace(/\..*/, ""));
  }
}

/** Plans the edit of a call. A call that may yet reach something legacy stays, and the converted classes answer it. */
function planEdit({ plan, script, call, types, isKnown }: AttrCall, apply: () => void): void {
  const { file } = script;
  const [first] = call.arguments;
  const path = first && writtenPath(first);
  // A path leads on into nested data, and a computed key may be a path.
  const staysInReceiver = !first || first.type === "ObjectExpression" || (path !== undefined && !path.includes("."));
  const mayMix = canMix(plan, file);
  if (!isKnown) tieUnlessMixable(plan, script);
  const edit = (): void => {
    const mayReachLegacy =
      isKnown && staysInReceiver
        ? types.some((type) => !plan.converts(type))
        : meetsLegacyMaps(plan, file) || (!isKnown && usesSimpleMap(plan, file));
    if (!mayReachLegacy) apply();
    else if (!mayMix) throughHelper(script, call);
  };
  plan.rewrite(call, types, edit, { suitsLegacy: mayMix });
}

export function inspectAttrCall(attr: AttrCall): void {
  const { plan, script, call, types, instances, isList } = attr;
  const [first, second] = call.arguments;
  const rewrite = (apply: () => void): void => planEdit(attr, apply);
  const decideAtRunTime = (): void => {
    noteKey(attr, undefined, undefined);
    rewrite(() => throughHelper(script, call));
  };
  const rewriteKey = (apply: () => void): void =>
    rewrite(() => {
      const needsHelper = first && (isList ? isComputedPath(first) : mayBeDottedKey(plan, instances, first));
      return needsHelper ? throughHelper(script, call) : apply();
    });
  if (call.arguments.some(({ type }) => type === "SpreadElement")) return decideAtRunTime();
  if (!first) return rewrite(() => rename(script, call, "get"));
  if (memberName(call.callee) === "removeAttr") return rewriteKey(() => removeKey(script, call, isList));

  const path = writtenPath(first);
  const [ownKey = "", ...innerKeys] = path?.split(".") ?? [];
  const hidesMethod = instances.some((type) => type.member(ownKey)?.role === "method");
  if (hidesMethod || [ownKey, ...innerKeys].some((key) => METHOD_NAMES.test(key)))
    return types.forEach((type) => plan.keep(type, RESERVED_NAME, path));
  const kind = path === undefined ? argumentKind(call, first) : "key";
  if (kind === "data" && (!second || second.type === "BooleanLiteral")) {
    for (const type of instances) feed(plan, type, first);
    return rewrite(() => mergeData(script, call, isList));
  }
  if (second && kind !== "key") return decideAtRunTime();
  noteKey(attr, path, second);
  if (second) return rewriteKey(() => assignKey(script, call, path, isList));
  rewriteKey(() => {
    readKey(script, call, path, isList);
    if (kind === undefined && !isList) script.report(first, ATTR_ARGUMENT);
  });
}
