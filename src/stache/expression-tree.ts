import type { Range } from "./tree.ts";

/** A key that is read from the scope, as written: `a`, `../a.b`, `this.x`, `%index`, `@f`, `*ref`, `~x`. */
export interface Lookup extends Range {
  kind: "lookup";
  key: string;
}

export interface Literal extends Range {
  kind: "literal";
  value: string | number | boolean | null | undefined;
}

/** `f(a, b=1)`. Hashes stand among the arguments. */
export interface Call extends Range {
  kind: "call";
  callee: Expression;
  args: Expression[];
}

/** `if foo bar=1`. A name without arguments is a lookup. */
export interface Helper extends Range {
  kind: "helper";
  callee: Lookup;
  args: Expression[];
}

/** One `name=value` among arguments. */
export interface Hash extends Range {
  kind: "hash";
  name: string;
  nameRange: Range;
  value: Expression;
}

/** The `.b.c` of `a().b.c` or `a[0].b.c`. Its `key` is `b.c`. */
export interface Member extends Range {
  kind: "member";
  object: Expression;
  key: string;
  keyRange: Range;
}

/** `a[b]`, or `[b]`, which reads from the context. */
export interface Bracket extends Range {
  kind: "bracket";
  object?: Expression;
  index: Expression;
}

/** `for(variable of list)`. A `for(list)` is a call. */
export interface ForOf extends Range {
  kind: "for-of";
  variable: string;
  variableRange: Range;
  list: Expression;
}

/** `let a = b, c = d` */
export interface Let extends Range {
  kind: "let";
  declarations: Hash[];
}

/** A whole expression of the form `a = b`, as in `on:click="a = b"`. */
export interface Assignment extends Range {
  kind: "assignment";
  target: Lookup;
  value: Expression;
}

/** Parts side by side that form no helper call, such as `a=1 b=2`. */
export interface Sequence extends Range {
  kind: "sequence";
  items: Expression[];
}

/** Nothing where a value belongs, or an expression nested too deeply to read. */
export interface Unknown extends Range {
  kind: "unknown";
}

export type Expression =
  Lookup | Literal | Call | Helper | Hash | Member | Bracket | ForOf | Let | Assignment | Sequence | Unknown;
