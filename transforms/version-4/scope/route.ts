// How CanJS 4 can reach the context in which CanJS 3 found a key.
import { definitionOf, memoize, propertyNamed, type Template, type Value } from "../../../src/authoring.ts";
import { sitesIncluding, type Site } from "../../common/sites.ts";
import { chainsAt } from "./chains.ts";
import type { Chain } from "./frames.ts";
import { holdersIn, type Holders } from "./reading.ts";
import { usageIn } from "./usage.ts";

export interface Route {
  /** What to write before the key to reach the likeliest holder; undefined if nothing reaches it every time. */
  prefix: string | undefined;
  /** No other context can hold it. */
  isOnly: boolean;
  /** A context is known to hold it. */
  isDeclared: boolean;
  /** No context seems to hold it. */
  isMissing: boolean;
  /** The holder belongs to another component's template, whose depth may change. */
  isForeign: boolean;
  /** A section brings the holder in, so stache may keep it inside an observable. */
  isWrapped: boolean;
  /** Its holder may leave it undefined, and an outer context of this template has it too. */
  isShadowing: boolean;
}

function prefixTo(chain: Chain, depth: number, from: number, name: string): string | undefined {
  const holder = chain[depth];
  if (holder?.isDoubled && holder.aliases?.has(name)) return undefined;
  // The `../` that are written already count as they did, unless a context is doubled.
  const isCountable = chain.slice(0, depth).every((frame, at) => (at < from ? !frame.isDoubled : !frame.isLoose));
  if (isCountable) return "../".repeat(depth);
  return chain.findIndex((frame) => frame.isViewModel) === depth ? "scope.vm." : undefined;
}

function mayBeUndefined(value: Value, name: string): boolean {
  const member = value.kind === "instance" ? value.type.member(name) : undefined;
  if (member?.role !== "prop") return false;
  return !["value", "Value", "default", "Default", "get"].some((key) => propertyNamed(definitionOf(member), key));
}

function shadows(chain: Chain, { certain }: Holders, name: string, { template }: Site): boolean {
  const holder = certain === undefined ? undefined : chain[certain];
  if (certain === undefined || !holder?.values().some((value) => mayBeUndefined(value, name))) return false;
  const outer = chain[holdersIn(chain, name, certain + 1, template).certain ?? -1];
  return (
    outer?.template === template && !holder.isViewModel && outer.values().some((one) => !holder.values().includes(one))
  );
}

const isPartial = memoize((template: Template): boolean => sitesIncluding(template).length > 0);

export function routeTo(site: Site, name: string, from: number): Route {
  const routes = chainsAt(site).map((chain): Route => {
    const holders = holdersIn(chain, name, from, site.template);
    const { possible, certain } = holders;
    const depth = certain ?? possible[0] ?? from;
    // Code that names an item reads that item through its name, and a name is chosen not to clash with its keys.
    const isNamed = (at: number): boolean => Boolean(chain[at]?.aliases?.size) && chain[at]?.template === site.template;
    const isMeant =
      certain !== undefined &&
      !usageIn(site.template.file.project).looseKeys.has(name) &&
      (chain[certain]?.aliases?.has(name) || possible.slice(0, -1).every(isNamed));
    const owner = chain[depth]?.template;
    return {
      prefix: prefixTo(chain, depth, from, name),
      isOnly: possible.length === 1 || isMeant || chain.length <= from + 1,
      isDeclared: certain !== undefined,
      isMissing: possible.length === 0,
      isForeign: depth > from && owner !== undefined && owner !== site.template && !isPartial(site.template),
      isWrapped: depth < chain.length - 1 && !chain[depth]?.isViewModel && !chain[depth]?.aliases?.has(name),
      isShadowing: shadows(chain, holders, name, site),
    };
  });
  const found = routes.filter((route) => !route.isMissing);
  const judged = found.length > 0 ? found : routes;
  const prefix = judged.every((route) => route.prefix === judged[0]?.prefix) ? judged[0]?.prefix : undefined;
  return {
    prefix,
    isOnly: prefix !== undefined && judged.every((route) => route.isOnly),
    isDeclared: judged.every((route) => route.isDeclared),
    isMissing: found.length === 0,
    isForeign: judged.some((route) => route.isForeign),
    isWrapped: judged.some((route) => route.isWrapped),
    isShadowing: judged.some((route) => route.isShadowing),
  };
}
