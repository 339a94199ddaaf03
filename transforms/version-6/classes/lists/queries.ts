// A connected can-list that is constructed with a query loads its own items.
import {
  accessOf,
  assignmentTo,
  code,
  contains,
  exportsOf,
  parentOf,
  valuesOf,
  type Connection,
  type Piece,
  type t,
} from "../../../../src/authoring.ts";
import type { Draft } from "../core/draft.ts";
import { isListValue } from "./recognition.ts";

/** Whether a list's class may be given a query: it is constructed with something other than items, or handed on. */
export function mayGetQuery(reference: t.Node, { call }: Connection): boolean {
  const parent = parentOf(reference);
  if (parent?.type === "NewExpression" && parent.callee === reference)
    return valuesOf(parent.arguments[0] ?? parent).some((value) => !isListValue(value));
  const isOnlyNamed = accessOf(reference) ?? assignmentTo(reference) ?? exportsOf(reference).length > 0;
  return !isOnlyNamed && !contains(call, reference);
}

/** The statements of a constructor that takes a query. */
export const takingQuery = (draft: Draft): Piece[] => [
  code`// Given a query, the connection's setup loads the items.\nconst isQuery = ${draft.use("Reflect")}.isPlainObject(args[0])`,
  "super(...(isQuery ? [] : args))",
  "if (isQuery) this.setup(args[0])",
];

/** A connection wraps the `setup` that it finds. */
export const emptySetup = (name: Piece): Piece => code`${name}.prototype.setup = () => {}`;

/** Whether a connection keeps the instances that are listened to. */
export const hasStore = (connection: Connection | undefined): boolean =>
  !/^(restModel|defineRestModel|)$/.test(connection?.factory ?? "");
