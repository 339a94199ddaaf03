import type { Node } from "@babel/types";
import type { ParsedFile } from "../parsed/file.ts";
import type { Invocation } from "../syntax/nodes.ts";
import { canonicalName } from "../base/can-modules.ts";
import type { CanClass } from "./classes.ts";
import { memoize } from "../base/memoize.ts";

/** Something from outside the project: an export of a package, or a global, whose module is `""`. */
export interface External {
  kind: "external";
  module: string;
  path: readonly string[];
  /** Its dotted name in `"can"`, if it is CanJS's. */
  name: string | undefined;
  members: Map<string, External>;
  /** Its path with dots, such as `Object.assign`. */
  dottedPath: string;
}

/**
 * - `class`, `prototype`, `instance`: of any class. A component's instance is what `new` returns, not its view-model.
 * - `element`: a component's DOM element.
 * - `events`: `this` in a component's `events`.
 * - `deep`: data that an instance of the class made observable. It may be a map, a list or a primitive.
 */
export type ClassRole = "class" | "prototype" | "instance" | "element" | "events" | "deep";

export interface ClassValue {
  kind: ClassRole;
  type: CanClass;
}

/** One thing that an expression can evaluate to. Equal values are the same object. */
export type Value =
  | { kind: "unknown" }
  | { kind: "primitive" }
  | External
  | ClassValue
  /** What calling something external gave, such as `$(…)` or `restModel(…)`. */
  | { kind: "result"; callee: External; call: Invocation }
  /** A string, object, array, function or class as it is written. */
  | { kind: "node"; node: Node }
  /** An instance of a function or class that has nothing to do with CanJS. */
  | { kind: "object"; of: Node }
  | { kind: "module"; file: ParsedFile }
  | { kind: "promise"; values: () => readonly Value[] }
  /** A native array or a node list. */
  | { kind: "array"; values: () => readonly Value[] };

export type Values = readonly Value[];

export const NOTHING: Values = [];
export const UNKNOWN: Values = [{ kind: "unknown" }];
export const PRIMITIVE: Values = [{ kind: "primitive" }];

const modules = new Map<string, External>();

const makeExternal = (module: string, path: string[]): External => ({
  kind: "external",
  module,
  path,
  name: canonicalName(module, path),
  members: new Map(),
  dottedPath: path.join("."),
});

export function externalModule(module: string): External {
  if (!modules.has(module)) modules.set(module, makeExternal(module, []));
  return modules.get(module) as External;
}

export function externalMember(owner: External, name: string): External {
  const isRoot = owner.path.length === 0;
  if (isRoot && owner.module === "" && /^(window|self|globalThis)$/.test(name)) return owner;
  if (isRoot && name === "can" && (owner.module === "" || owner.module === "can")) return externalModule("can");
  if ((isRoot && name === "default") || owner.path.length > 5) return owner;
  let member = owner.members.get(name);
  if (!member) owner.members.set(name, (member = makeExternal(owner.module, [...owner.path, name])));
  return member;
}

export const nodeValue = memoize((node: Node): Value => ({ kind: "node", node }));
export const objectValue = memoize((of: Node): Value => ({ kind: "object", of }));
export const moduleValue = memoize((file: ParsedFile): Value => ({ kind: "module", file }));

export const isClassValue = (value: Value): value is ClassValue => "type" in value;

/** The dotted name of a global, such as `Object.assign`. */
export const globalName = (value: Value | undefined): string | undefined =>
  value?.kind === "external" && value.module === "" ? value.dottedPath : undefined;

const MOST_VALUES = 12;

/** All that `read` gives for any of the items, once each. */
export function gather<Item>(items: readonly Item[], read: (item: Item) => Values): Values {
  if (items.length < 2) return items.length === 0 ? NOTHING : read(items[0] as Item);
  const found = new Set<Value>();
  for (const item of items) for (const value of read(item)) found.add(value);
  const values = [...found];
  return values.length > MOST_VALUES ? [...new Set([...values.filter(isClassValue), ...UNKNOWN])] : values;
}
