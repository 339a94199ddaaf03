// What a place in a template can reach.
import type { Code } from "./code.ts";
import type { Dice } from "./dice.ts";
import { instanceOf, type Place, type Shape, type Type } from "./shapes.ts";

/** What other templates need to know of a component. */
export interface Tag {
  name: string;
  className: string;
  viewModel: Shape;
  events: string[];
  slots: { name: string; passes?: Place }[];
  takesContent: boolean;
}

export interface Scope {
  roots: Place[];
  depth: number;
  /** The components that may be used here. */
  tags: Tag[];
  /** The component whose view this is, while its slots can stand here. */
  host?: Tag;
}

export type NodeKind = (dice: Dice, scope: Scope) => Code | undefined;

export const isShown = ({ type }: Place) => ["string", "number", "boolean"].includes(type.kind);
export const isField = ({ path }: Place) => path !== "this" && path !== "scope.vm";

/** Stache reads `name` as it does `this.name`. */
export function keyOf(dice: Dice, { path }: Place): string {
  const key = path.replace(/\[(\d)\]/g, ".$1");
  return dice.chance(0.3) ? key.replace(/^this\.(?=\D)/, "") : key;
}

export const inside = (scope: Scope, ...added: Place[]): Scope => ({
  ...scope,
  roots: [...added, ...scope.roots],
  depth: scope.depth + 1,
});

/** The scope of a section that has a context of its own. */
export const withContext = (scope: Scope, type: Type): Scope => ({
  ...scope,
  roots: [
    { path: "this", type },
    ...scope.roots.filter(({ path }) => path !== "this"),
    ...(scope.host && scope.depth === 0 ? [{ path: "scope.vm", type: instanceOf(scope.host.viewModel) }] : []),
  ],
  depth: scope.depth + 1,
});
