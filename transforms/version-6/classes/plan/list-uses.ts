import {
  assignmentTo,
  canName,
  classesOf,
  connectionOf,
  constantString,
  externalOf,
  globalName,
  holdsList,
  isCall,
  isDiscarded,
  isInvocation,
  isMember,
  isPrimitive,
  isRepeatable,
  memberName,
  parentOf,
  propertyValue,
  returnsOf,
  soleValue,
  valuesOf,
  type Call,
  type CanClass,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { findingKind, LIST_NOTIFICATIONS } from "../findings.ts";
import * as write from "../write/list-calls.ts";
import { functionOf, thisUses } from "./functions.ts";
import { feed, feedItem, isFlat, itemClass } from "./openness.ts";
import type { Plan } from "./plan.ts";
import { readProp } from "./props.ts";
import { classesAround } from "./related.ts";
import { isUnknown, type Use } from "./uses.ts";

/** A use of something that is, or may be, a list of legacy classes. */
interface ListUse {
  plan: Plan;
  use: Use;
  script: Script;
  /** The list classes, and the owners of nested data. */
  types: CanClass[];
  /** The classes that are written out, and so can define a method. */
  named: CanClass[];
  /** It is seen to be a list, where nested data could be anything. */
  isList: boolean;
}

/** Whether an expression is a prop that is seen to hold a list. */
export function isListProp(node: t.Node): boolean {
  const name = memberName(node);
  return (
    isMember(node) && name !== undefined && classesOf(node.object, "instance").some((owner) => holdsList(owner, name))
  );
}

function hasIdentity(list: CanClass): boolean {
  const item = itemClass(list) ?? connectionOf(list)?.objectType;
  const members = item?.lineage.flatMap((type) => type.members.all) ?? [];
  return members.some(
    (member) => member.role === "prop" && propertyValue(readProp(member).definition, "identity") !== undefined,
  );
}

/** Whether a callback's result can be `false`, which stopped a legacy `forEach`. */
function mayBeFalse(node: t.Node, depth = 2): boolean {
  if (node.type === "BooleanLiteral") return !node.value;
  if (node.type === "AssignmentExpression") return node.operator === "=" && mayBeFalse(node.right, depth);
  if (node.type === "ConditionalExpression")
    return mayBeFalse(node.consequent, depth) || mayBeFalse(node.alternate, depth);
  if (node.type === "LogicalExpression") return node.operator === "&&" || mayBeFalse(node.right, depth);
  if (node.type === "UnaryExpression") return node.operator === "!";
  if (node.type === "BinaryExpression") return /^([=!]==?|[<>]=?|in|instanceof)$/.test(node.operator);
  const called = isCall(node) && depth > 0 ? functionOf(node.callee) : undefined;
  return called !== undefined && !called.async && returnsOf(called).some((result) => mayBeFalse(result, depth - 1));
}

const stopsEarly = (callback: t.Function | undefined): boolean =>
  callback !== undefined && !callback.async && returnsOf(callback).some((result) => mayBeFalse(result));

/** A call that is only returned is most likely returned for no reason. */
const isResultUsed = (call: Call): boolean =>
  !/^(ExpressionStatement|ReturnStatement|ArrowFunctionExpression|LogicalExpression|ConditionalExpression|SequenceExpression|AwaitExpression)$/.test(
    parentOf(call)?.type ?? "",
  );

function inspectIteration({ plan, use, script, types, named, isList }: ListUse, call: Call, name: string): void {
  const [first, thisArgument] = call.arguments;
  const callback = functionOf(first);
  const keep = (what: string): void => types.forEach((type) => plan.keep(type, "legacy-api", what));
  const rewrite = (apply: () => void): void => plan.rewrite(call, types, apply, { suitsLegacy: true });
  const needsThis =
    callback !== undefined &&
    callback.type !== "ArrowFunctionExpression" &&
    thisUses(callback).length > 0 &&
    first?.type === "FunctionExpression";
  if (first?.type === "ObjectExpression") {
    if (name === "some" || name === "every") {
      if (write.canBePredicate(first)) rewrite(() => write.predicate(script, first));
      else keep(`.${name}() with an object`);
    }
  } else if (name === "forEach") {
    if (isList && ((needsThis && !thisArgument) || isResultUsed(call))) keep("the this or the result of .forEach()");
    else if (stopsEarly(callback) && (isList || callback?.params.length === 1))
      rewrite(() => write.stoppingLoop(script, call));
  } else if (name === "filter" && thisArgument) rewrite(() => write.boundCallback(script, call));
  else if (needsThis && !thisArgument && isList) keep(`the this of .${name}()`);

  if (name !== "map" || /^(join|reduce|indexOf|includes|some|every|length)$/.test(memberName(parentOf(call)) ?? ""))
    return;
  for (const type of named) plan.of(type).answers.add("map");
  const makesRecords =
    callback !== undefined && returnsOf(callback).some((result) => /^(Object|Array)Expression$/.test(result.type));
  if (named.length === 0 && makesRecords && use.isCertain)
    plan.rewrite(call.callee, types, () => write.deepCopy(script, call));
}

function inspectMethod(list: ListUse, call: Call, name: string): void {
  const { plan, use, script, types, named, isList } = list;
  const [first, second] = call.arguments;
  const count = call.arguments.length;
  const rewrite = (apply: () => void): void => plan.rewrite(call, types, apply, { suitsLegacy: true });
  const keep = (): void => types.forEach((type) => plan.keep(type, "legacy-api", `.${name}()`));
  const isIndex =
    first !== undefined &&
    (first.type === "NumericLiteral" ||
      (isList && constantString(first) === undefined && first.type !== "ObjectExpression"));
  if (/^(forEach|map|filter|some|every)$/.test(name)) inspectIteration(list, call, name);
  else if (name === "replace" && count === 1) {
    const canAnswer = named.length === types.length;
    if (canAnswer && (named.some(hasIdentity) || !script.canEdit(call)))
      for (const type of named) plan.of(type).answers.add("replace");
    else rewrite(() => write.rename(script, call, "update"));
  } else if (name === "concat" && count > 0) {
    for (const type of named) plan.of(type).answers.add("concat");
    if (named.length === 0 && isList && !call.arguments.every(isFlat))
      plan.rewrite(call, types, () => write.deepCopy(script, call));
  } else if (name === "splice" && count === 1 && first?.type !== "SpreadElement")
    rewrite(() => write.spliceToEnd(script, call));
  else if (types.some(({ api }) => api === "can-map") && /^(attr|get|set)$/.test(name)) return;
  else if (
    (name === "get" || (name === "item" && isList)) &&
    count === 1 &&
    isIndex &&
    (isList || script.source(first) === "0")
  ) {
    rewrite(() => write.indexRead(script, call));
  } else if ((name === "set" || name === "item") && second && isIndex && isList) {
    if (isDiscarded(call) || isRepeatable(use.node)) rewrite(() => write.indexWrite(script, call));
    else keep();
  } else if (isList && /^(attr|items|item)$/.test(name)) keep();
  else if (/^(on|one|bind|addEventListener|listenTo)$/.test(name) && (isList || use.isCertain))
    keepForEvent(plan, types, first);
  if (/^(sort|reverse|shift|unshift|splice)$/.test(name))
    plan.whenConverted(script.file, types, () => plan.project.notices.add(LIST_NOTIFICATIONS));
}

export function keepForEvent(plan: Plan, types: readonly CanClass[], event: t.Node | string | undefined): void {
  const name = typeof event === "string" ? event : constantString(event);
  if (name === "add" || name === "remove") for (const type of types) plan.keep(type, "list-events", `"${name}"`);
}

/** What takes a native array for something else than any other object. */
function arrayTest(node: t.Node): string | undefined {
  const parent = parentOf(node);
  if (parent?.type === "BinaryExpression")
    return parent.operator === "instanceof" && globalName(soleValue(parent.right)) === "Array"
      ? "instanceof Array"
      : undefined;
  if (!isCall(parent) || parent.callee === node) return undefined;
  if (
    isMember(parent.callee) &&
    memberName(parent.callee) === "concat" &&
    soleValue(parent.callee.object)?.kind === "node"
  )
    return "concat";
  const name = externalOf(parent.callee)?.path.join(".") ?? "";
  return /(^|\.)isArray$|^JSON\.stringify$/.test(name) ? name : undefined;
}

function noteItems(plan: Plan, use: Use): void {
  const { name = "", call, access } = use;
  const given: readonly t.Node[] = call?.arguments ?? [];
  const assigned = access && (use.name === undefined || /^\d+$/.test(name)) ? assignmentTo(access)?.right : undefined;
  const items = /^(push|unshift)$/.test(name)
    ? given
    : name === "splice"
      ? given.slice(2)
      : name === "set"
        ? given.slice(1)
        : assigned
          ? [assigned]
          : [];
  for (const list of use.all("instance").filter(({ family }) => family === "list")) {
    for (const item of items) feedItem(plan, list, item);
    if (name === "replace" || name === "concat") for (const data of given) feed(plan, list, data);
  }
}

export function inspectListUse(plan: Plan, use: Use): void {
  const { script, node, name, call, access } = use;
  noteItems(plan, use);
  const lists = use.legacy("instance").filter((type) => type.family === "list" && !type.member(name ?? ""));
  const types = [...new Set([...lists, ...use.legacy("deep")])];
  if (types.length === 0) return;
  const isList = lists.length > 0 || isListProp(node);
  if (call && name)
    return inspectMethod(
      { plan, use, script, types, named: lists.filter(({ form }) => form !== "bare"), isList },
      call,
      name,
    );
  const assignment = access && name === "length" ? assignmentTo(access) : undefined;
  if (assignment && (isList || script.source(assignment.right) === "0")) {
    if (assignment.operator === "=" && isDiscarded(assignment))
      plan.rewrite(assignment, types, () => write.truncate(script, assignment), { suitsLegacy: true });
    else for (const type of types) plan.keep(type, "legacy-api", "assignment to .length");
  }
  const parent = parentOf(node);
  if (isCall(parent) && parent.arguments[0] === node && /\blistenTo$/.test(script.source(parent.callee)))
    keepForEvent(plan, types, parent.arguments[1]);
  const test = isList ? arrayTest(node) : undefined;
  if (test) for (const type of types) plan.keep(type, "native-array", test);
}

/** A legacy list took anything, where an ObservableArray throws on what is not a list and reads a number as a length. */
export function inspectListConstruction(plan: Plan, use: Use): void {
  const { node, script } = use;
  const [data] = node.type === "NewExpression" ? node.arguments : [];
  const types = use.legacy("instance").filter(({ family }) => family === "list");
  if (!data || types.length === 0 || data.type === "SpreadElement") return;
  const values = valuesOf(data);
  const isList = (value: (typeof values)[number]): boolean =>
    value.kind === "array" ||
    (value.kind === "node" && value.node.type === "ArrayExpression") ||
    (value.kind === "instance" && value.type.family === "list");
  const makesArray =
    isInvocation(data) &&
    /(^|\.)(map|filter|slice|concat|split|from|keys|values|toArray|makeArray)$/.test(
      canName(data.callee) ?? memberName(data.callee) ?? "",
    );
  const hasFallback = data.type === "LogicalExpression" && data.right.type === "ArrayExpression";
  if (makesArray || hasFallback || (data.type !== "MemberExpression" && values.length > 0 && values.every(isList)))
    return;
  const isOther = values.some(
    (value) =>
      value.kind === "primitive" ||
      (value.kind === "node" && !isList(value)) ||
      (value.kind === "result" && /^(Set|Map)$/.test(globalName(value.callee) ?? "")),
  );
  const isEmpty = isPrimitive(data) && values.length === 0;
  plan.rewrite(data, types, () => write.listArgument(script, data, isEmpty ? "empty" : isOther ? "other" : "list"), {
    suitsLegacy: true,
  });
}

/** Calls that only a legacy list answers, on something that we cannot identify. */
export function inspectUnknownLists(plan: Plan, script: Script): void {
  const suspects = [
    ...script
      .methodCalls("replace")
      .filter(
        ({ call, callee }) =>
          call.arguments.length === 1 &&
          !call.arguments.every(isFlat) &&
          !/(location|history|router)$/i.test(script.source(callee.object)),
      ),
    ...["some", "every"]
      .flatMap((name) => script.methodCalls(name))
      .filter(({ call }) => call.arguments[0]?.type === "ObjectExpression"),
    ...["on", "bind"]
      .flatMap((name) => script.methodCalls(name))
      .filter(({ call }) => /^(add|remove)$/.test(constantString(call.arguments[0]) ?? "")),
  ];
  for (const { call, callee } of suspects.filter((suspect) => isUnknown(suspect.callee.object))) {
    const name = memberName(callee) ?? "";
    const types = classesAround(plan, script.file).filter(({ family }) => family !== "component");
    if (name === "on" || name === "bind")
      keepForEvent(
        plan,
        types.filter(({ family }) => family === "list"),
        call.arguments[0],
      );
    if (name === "replace")
      for (const list of types)
        if (list.family === "list" && list.form !== "bare") plan.of(list).answers.add("replace");
    plan.whenConverted(script.file, types, () =>
      script.report(callee.property, findingKind("unknown-list"), {
        name: `.${name}()`,
      }),
    );
  }
}
