import {
  code,
  endOf,
  join,
  startOf,
  type Call,
  type Member,
  type Piece,
  type Script,
  type t,
} from "../../../../src/authoring.ts";

export const calleeOf = (call: Call): Member => call.callee as Member;

export const receiverOf = (call: Call): t.Node => calleeOf(call).object;

/** Replaces what follows the receiver, so that a chain keeps its layout. */
export function replaceCall(script: Script, call: Call, piece: Piece): void {
  const { computed, optional, property } = calleeOf(call);
  const start = script.text.lastIndexOf(computed ? "[" : ".", startOf(property)) - (optional && !computed ? 1 : 0);
  script.replace({ start, end: endOf(call) }, piece);
}

/** An expression, in parentheses if it could not stand beside an operator without them. */
export const operand = (node: t.Node): Piece =>
  /^(Identifier|\w*(Member|Call|This|Array|New)Expression|\w+Literal)$/.test(node.type) ? node : code`(${node})`;

/** Adds an argument after the first, outside any parentheses that stand around that. */
export function addSecondArgument(script: Script, call: Call, argument: Piece): void {
  const first = call.arguments[0] as t.Node;
  const closing = /^(\s*\))*/.exec(script.text.slice(endOf(first), endOf(call) - 1))?.[0] ?? "";
  if (closing) script.insert(endOf(first) + closing.length, code`, ${argument}`);
  else script.after(first, code`, ${argument}`);
}

export function rename(script: Script, call: Call, name: string): void {
  const { property, computed } = calleeOf(call);
  script.replace(property, computed ? script.quote(name) : name);
}

/** Turns a method call into a call of can-reflect. */
export function reflected(script: Script, call: Call, name: string): void {
  const given = join([receiverOf(call), ...call.arguments], ", ");
  script.replace(call, code`${script.imports.use("Reflect", call)}.${name}(${given})`);
}
