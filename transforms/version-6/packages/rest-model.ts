import {
  assignedValues,
  assignmentTo,
  classesOf,
  code,
  isRepeatable,
  keyName,
  memberValue,
  memoize,
  parentOf,
  scriptOf,
  valuesOf,
  type FindingKind,
  type Piece,
  type Project,
  type Script,
  type t,
  type Transform,
} from "../../../src/authoring.ts";
import { renameKey, renameMember } from "../../common/members.ts";
import { addOptions, isAssignedLater, optionNamed, optionValue } from "../../common/options.ts";
import { redirect } from "../../common/references.ts";
import { defineListCalls, extendsResult, isInUse, readsNewNames } from "./rest-defaults.ts";
import {
  callsKeepingNames,
  NEW_NAMES,
  restCallAt,
  restCallsIn,
  servesOnlyRestModel,
  type RestCall,
} from "./rest-options.ts";

export const unseenOptions: FindingKind = {
  id: "rest-model-options",
  message:
    "These options are made at run time. Make sure that they hold both ObjectType and ArrayType: {factory} no longer takes the list type from Map.List.",
};

export const legacyRestModel: FindingKind = {
  id: "legacy-rest-model",
  message:
    "{factory} makes the DefineMap or DefineList that this code counts on. To return to {current}, give it both ObjectType and ArrayType.",
};

const has = ({ options }: RestCall, name: string): boolean =>
  optionNamed(options, name) !== undefined || isAssignedLater(options, name);

const isOnSix = (rest: RestCall): boolean => has(rest, "ObjectType") || has(rest, "ArrayType") || readsNewNames(rest);

const hasOwnList = (given: t.Node): boolean =>
  classesOf(given, "class").some(
    (type) =>
      type.staticMember("List") ??
      type.lineage.some((one) => assignedValues(one.as("class"), "List", given).length > 0),
  );

/** Whether `Map.List` stands in for the missing `List`. A type that we cannot see may have one. */
function impliesList(rest: RestCall): boolean {
  const given = optionValue(rest.options, "Map");
  if (!given || has(rest, "List")) return false;
  const types = classesOf(given, "class");
  return types.length === 0 || types.some(({ api }) => api === "can-map") || hasOwnList(given);
}

/** Whether only the default types of CanJS 5 would do. */
function needsOldDefaults(rest: RestCall): boolean {
  if (impliesList(rest)) return !isRepeatable(optionValue(rest.options, "Map") as t.Node);
  if (!has(rest, "Map") && !(rest.url ?? ownLiteral(rest)) && isInUse(rest)) return true;
  if (has(rest, "List")) return !has(rest, "Map") && extendsResult(rest);
  return extendsResult(rest) || defineListCalls(scriptOf(rest.call)).length > 0;
}

/** An object to which this call's own options can be added. */
function ownLiteral({ call, options }: RestCall): t.ObjectExpression | undefined {
  const [literal] = options.literals;
  const isOwn =
    literal && (parentOf(literal) === call || (scriptOf(literal) === scriptOf(call) && servesOnlyRestModel(literal)));
  return isOwn &&
    literal.properties.length > 0 &&
    restCallsIn(scriptOf(call)).every((other) => other.call === call || !other.options.literals.includes(literal))
    ? literal
    : undefined;
}

const keepingNames = memoize((project: Project) => callsKeepingNames(project, needsOldDefaults));
const keepsNames = (rest: RestCall): boolean => keepingNames(scriptOf(rest.call).project).has(rest);

/** Options that several calls share are edited once. */
const edited = new WeakSet<t.Node>();

function renameOptions(rest: RestCall): void {
  const overridesList = (member: t.Node): boolean => member === optionNamed(rest.options, "Map") && impliesList(rest);
  for (const member of rest.oldMembers.filter((one) => !edited.has(one))) {
    edited.add(member);
    renameKey(member, NEW_NAMES.get(keyName(member) ?? "") ?? "");
    if (overridesList(member)) addOptions(member, [`ArrayType: ${scriptOf(member).source(memberValue(member))}.List`]);
  }
}

/** CanJS 6's default type leaves nested data plain. */
function addDeepType(script: Script, rest: RestCall): void {
  const { call, url } = rest;
  const [base, deep] = ["ObservableObject", "DeepObservable"].map((name) => script.imports.use(name, call));
  const getter = code`static get propertyDefaults() {\n\treturn ${deep ?? ""}${script.style.semi}\n}`;
  const option: Piece = code`ObjectType: class extends ${base ?? ""} {\n\t${getter}\n}`;
  if (url) script.replace(url, code`{\n\t${option},\n\turl: ${url}${script.style.trailingComma}\n}`);
  else addOptions(ownLiteral(rest)?.properties.at(-1) as t.Node, [option]);
}

/** Options that keep the old names need both of them, or the function that CanJS 5 had. */
function completeOldOptions(script: Script, rest: RestCall): void {
  const { call, factory, options } = rest;
  const member = optionNamed(options, "Map");
  const type = member && memberValue(member);
  if (member && type && !options.isOpaque && hasOwnList(type) && isRepeatable(type) && scriptOf(type).canEdit(type)) {
    if (!edited.has(member)) addOptions(member, [`List: ${scriptOf(type).source(type)}.List`]);
    edited.add(member);
    return;
  }
  const legacy = factory === "restModel" ? "defineRestModel" : "defineRealtimeRestModel";
  redirect(call.callee, legacy);
  script.report(call, legacyRestModel, { factory: legacy, current: factory });
}

function migrateCall(script: Script, rest: RestCall): void {
  const { call, factory, options } = rest;
  if (isOnSix(rest) || script.isIgnored(call)) return;
  if (!keepsNames(rest)) {
    renameOptions(rest);
    if (!has(rest, "Map") && isInUse(rest)) addDeepType(script, rest);
  } else if (options.isOpaque && !has(rest, "Map") && !has(rest, "List")) {
    script.report(call, unseenOptions, { factory });
  } else if (!has(rest, "Map") || !has(rest, "List")) {
    // With both types given, CanJS 6 still reads the old names.
    completeOldOptions(script, rest);
  }
}

/** Whether an expression is always a connection that has the new names once this run is done. */
function hasNewNames(node: t.Node): boolean {
  const values = valuesOf(node);
  const isRenamed = (rest: RestCall | undefined): boolean =>
    rest !== undefined && !isOnSix(rest) && !keepsNames(rest) && scriptOf(rest.call).canEdit(rest.call);
  return values.length > 0 && values.every((value) => value.kind === "result" && isRenamed(restCallAt(value.call)));
}

function renameResults(script: Script): void {
  for (const [old, name] of NEW_NAMES) {
    for (const member of script.members(old)) {
      if (!assignmentTo(member) && hasNewNames(member.object)) renameMember(member, name);
    }
  }
  for (const pattern of script.nodes("ObjectPattern")) {
    const parent = parentOf(pattern);
    const source = parent?.type === "VariableDeclarator" ? parent.init : assignmentTo(pattern)?.right;
    for (const property of pattern.properties) {
      const name = NEW_NAMES.get(keyName(property) ?? "");
      if (name && property.type === "ObjectProperty" && source && hasNewNames(source)) renameKey(property, name);
    }
  }
}

export const restModel: Transform = {
  name: "can-rest-model/map-list",
  version: 6,
  summary: "Map and List become ObjectType and ArrayType on restModel and realtimeRestModel",
  aliases: ["can-rest-model/map-list-shorthand"],
  script(script) {
    for (const rest of restCallsIn(script)) migrateCall(script, rest);
    renameResults(script);
  },
};
