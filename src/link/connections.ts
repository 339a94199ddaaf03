import type * as t from "@babel/types";
import type { ParsedScript } from "../parsed/script.ts";
import { propertyValue, type Call } from "../syntax/nodes.ts";
import type { CanClass } from "./classes.ts";
import { canName, classesOf, literalOf } from "./evaluate.ts";
import { memoize } from "../base/memoize.ts";
import { projectOf, type LinkedProject } from "./project.ts";
import { propertyValues } from "./properties.ts";

/** A call that connects a type to a service. */
export interface Connection {
  call: Call;
  /** Its name in `"can"`, such as `restModel`. */
  factory: string;
  /** The argument that holds its options, or its URL. */
  argument: t.Node | undefined;
  options: t.ObjectExpression | undefined;
  objectType: CanClass | undefined;
  /** Given, or implied by the object type's `List`. */
  arrayType: CanClass | undefined;
}

const FACTORIES =
  /^(restModel|realtimeRestModel|define(Realtime)?RestModel|superModel|connect(\.baseMap|\.superMap)?)$/;

export const connectionAt = (call: Call): Connection | undefined =>
  FACTORIES.test(canName(call.callee) ?? "") ? readConnection(call) : undefined;

const readConnection = memoize((call: Call): Connection => {
  const factory = canName(call.callee) ?? "";
  const argument = call.arguments[factory === "connect" ? 1 : 0];
  const literal = literalOf(argument);
  const options = literal?.type === "ObjectExpression" ? literal : undefined;
  const typeIn = (...keys: string[]): CanClass | undefined =>
    keys.flatMap((key) => propertyValue(options, key) ?? []).flatMap((node) => classesOf(node, "class"))[0];
  const objectType = typeIn("Map", "ObjectType");
  const implied = objectType && propertyValues(objectType.as("class"), "List", call)[0];
  const arrayType = typeIn("List", "ArrayType") ?? (implied?.kind === "class" ? implied.type : undefined);
  return { call, factory, argument, options, objectType, arrayType };
});

export const connectionsIn = memoize((script: ParsedScript): Connection[] =>
  script
    .nodes("CallExpression")
    .map(connectionAt)
    .filter((connection) => connection !== undefined),
);

const connectedTypes = memoize((project: LinkedProject) => {
  const connections = new Map<CanClass | undefined, Connection>();
  for (const script of project.scripts.filter(({ text }) =>
    /[rR]estModel|rest-model|connect|super-?[mM]odel/.test(text),
  )) {
    for (const connection of connectionsIn(script))
      connections.set(connection.objectType, connection).set(connection.arrayType, connection);
  }
  return connections;
});

export const connectionOf = (type: CanClass): Connection | undefined =>
  connectedTypes(projectOf(type.script.file)).get(type);
