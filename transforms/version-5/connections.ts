import {
  assignedValues,
  canName,
  code,
  connectionsIn,
  constantString,
  contains,
  definitionOf,
  externalOf,
  isCall,
  isRepeatable,
  literalOf,
  memberValue,
  propertyValue,
  scriptOf,
  valuesOf,
  type CanClass,
  type Connection,
  type FindingKind,
  type Piece,
  type Script,
  type t,
  type Transform,
} from "../../src/authoring.ts";
import { replaceConnectTag } from "../common/connect-tag.ts";
import { isPastFour } from "../common/era.ts";
import { firstTime, renameKey } from "../common/members.ts";
import { addOptions, isAssignedLater, optionNamed, optionValue, readOptions, type Options } from "../common/options.ts";
import { referencesTo } from "../common/references.ts";
import { acrossApp } from "../common/related.ts";
import { algebraOf, legacySet } from "./can-set.ts";

export const unseenConnection: FindingKind = {
  id: "connection-options",
  message:
    "These options are made at run time. Give them a queryLogic in place of idProp and algebra, and updateInstanceWithAssignDeep: true to keep what a response leaves out.",
};

export const identityInDoubt: FindingKind = {
  id: "connection-identity",
  message: "idProp is now ignored beside an algebra. Make sure that the algebra has set.props.id for this key.",
};

export const cacheOrder: FindingKind = {
  id: "cache-order",
  message:
    "A list that comes from the cache is now sorted by identity, not in the server's order, until the server answers. Put a sort in the query if the order matters.",
};

const ASSIGN_DEEP = "updateInstanceWithAssignDeep";

/** The behaviours that ask whether a record or a query belongs to another query. */
const COMPARES_QUERIES = /real-?time|cache|combine/i;

/** CanJS 4 filtered by a query's own keys, which only a legacy algebra still does. */
function comparesQueries({ factory, call }: Connection): boolean {
  const behaviours = literalOf(call.arguments[0]);
  if (factory !== "connect" || behaviours?.type !== "ArrayExpression") return true;
  return behaviours.elements.some((element) => {
    const behaviour = externalOf(element);
    return !behaviour || COMPARES_QUERIES.test(behaviour.name ?? behaviour.module);
  });
}

const declaresIdentity = (type: CanClass): boolean =>
  type.api === "class" || type.members.all.some((member) => propertyValue(definitionOf(member), "identity"));

const isOnFive = ({ objectType }: Connection, options: Options): boolean =>
  ["queryLogic", "ObjectType", ASSIGN_DEEP].some(
    (name) => optionNamed(options, name) || isAssignedLater(options, name),
  ) ||
  (objectType !== undefined &&
    declaresIdentity(objectType) &&
    !optionNamed(options, "idProp") &&
    !optionNamed(options, "algebra"));

/** The reads of `.algebra` that may be a connection's, or its options'. */
const algebraReads = acrossApp((script) =>
  script.members("algebra").filter(({ object }) => valuesOf(object).some(({ kind }) => kind !== "class")),
);

function newQueryLogic(connection: Connection, key: t.Node | undefined, at: t.Node): Piece {
  const script = scriptOf(at);
  if (comparesQueries(connection)) {
    const set = legacySet(script, at);
    const isDefault = !key || constantString(key) === "id";
    return code`queryLogic: new ${set}.Algebra(${isDefault ? "" : code`${set}.props.id(${key})`})`;
  }
  const { bracePadding: space } = script.style;
  return code`queryLogic: new ${script.imports.use("QueryLogic", at)}({${space}identity: [${key ?? script.quote("id")}]${space}})`;
}

/** An algebra's own id won over `idProp`, and now nothing else counts. */
function keepIdentity(algebra: t.Node, idProp: t.ObjectMember): void {
  const key = constantString(memberValue(idProp));
  const creation = algebraOf(algebra);
  const hasId = creation?.arguments.some(
    (given) => isCall(given) && /^set\.\w+\.id$/.test(canName(given.callee) ?? ""),
  );
  if (key === "id" || hasId) return;
  const script = creation && scriptOf(creation);
  if (key === undefined || !creation || !script?.canEdit(creation))
    return scriptOf(idProp).report(idProp, identityInDoubt);
  const id = `${legacySet(script, creation)}.props.id(${script.quote(key)})`;
  const last = creation.arguments.at(-1);
  if (last) addOptions(last, [id]);
  else script.replace(creation, code`new ${creation.callee}(${id})`);
}

/** Gives the connection a `queryLogic`. Returns the options that are still to be added. */
function migrateQueryLogic(connection: Connection, options: Options, last: t.Node): Piece[] {
  const [algebra, idProp] = [optionNamed(options, "algebra"), optionNamed(options, "idProp")];
  if (algebra) {
    const value = memberValue(algebra);
    const script = scriptOf(algebra);
    if (idProp) keepIdentity(value, idProp);
    if (algebraReads(script).length > 0 && isRepeatable(value) && script === scriptOf(last))
      return [`queryLogic: ${script.source(value)}`];
    if (firstTime(algebra)) renameKey(algebra, "queryLogic");
    return [];
  }
  if (idProp) {
    if (firstTime(idProp)) scriptOf(idProp).replace(idProp, newQueryLogic(connection, memberValue(idProp), idProp));
    return [];
  }
  return comparesQueries(connection) || !optionNamed(options, "Map")
    ? [newQueryLogic(connection, undefined, last)]
    : [];
}

function missingList({ objectType }: Connection, options: Options, at: t.Node): Piece[] {
  const type = optionValue(options, "Map");
  if (!type || !isRepeatable(type) || objectType?.api !== "define" || optionNamed(options, "List")) return [];
  const script = scriptOf(at);
  const hasList =
    objectType.staticMember("List") ??
    objectType.lineage.some((one) => assignedValues(one.as("class"), "List", at).length > 0);
  if (hasList || scriptOf(type) !== script) return [];
  const { bracePadding: space } = script.style;
  return [
    `List: ${script.imports.use("DefineList", at)}.extend({${space}${script.quote("#")}: ${script.source(type)}${space}})`,
  ];
}

function migrateConnection(script: Script, connection: Connection): void {
  const { call, argument } = connection;
  const options = readOptions(argument);
  if (!argument || isPastFour(script) || isOnFive(connection, options) || script.isIgnored(call)) return;
  const holder =
    options.literals.findLast(({ properties }) => properties.length > 0 && contains(call, properties[0] as t.Node)) ??
    options.literals.find(({ properties }) => properties.length > 0);
  const last = holder?.properties.at(-1);
  if (!last || options.isOpaque || isAssignedLater(options, "algebra") || isAssignedLater(options, "idProp"))
    return script.report(call, unseenConnection);
  if (!firstTime(holder as t.Node)) return;
  if (connection.factory === "connect.superMap" || optionNamed(options, "cacheConnection"))
    script.report(call, cacheOrder);
  const added = [
    ...missingList(connection, options, last),
    ...migrateQueryLogic(connection, options, last),
    ...(optionNamed(options, "Map") ? [`${ASSIGN_DEEP}: true`] : []),
  ];
  if (added.length > 0) addOptions(last, added);
}

export const connections: Transform = {
  name: "can-connect/options",
  version: 5,
  summary: "Gives connections a queryLogic and a List, and keeps the properties that a response leaves out",
  script(script) {
    for (const connection of connectionsIn(script)) {
      if (connection.factory.startsWith("connect")) migrateConnection(script, connection);
    }
    if (referencesTo(script, "connect.tag").length > 0) replaceConnectTag(script);
  },
};
