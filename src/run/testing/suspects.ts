import { append } from "../../base/search.ts";
import type { ConvertedClass } from "../../base/types.ts";

export interface Suspect extends ConvertedClass {
  /** The ids of all classes that stay legacy if it does, its own among them. */
  reach: ReadonlySet<string>;
}

/**
 * The classes to search among. One that takes others along comes after them, or it would be blamed for their failures.
 * Of classes that can only change together, the first stands for all.
 */
export function suspectsAmong(classes: readonly ConvertedClass[]): Suspect[] {
  const byId = new Map(classes.map((type) => [type.id, type]));
  const suspects: Suspect[] = [];
  const reachedBy = new Map<string, Suspect[]>();
  for (const type of byId.values()) {
    const reach = new Set([type.id]);
    for (const id of reach) for (const next of byId.get(id)?.dependents ?? []) if (byId.has(next)) reach.add(next);
    if (reachedBy.get(type.id)?.some(({ id }) => reach.has(id))) continue;
    const suspect = { ...type, reach };
    suspects.push(suspect);
    for (const id of reach) append(reachedBy, id, suspect);
  }
  return suspects.sort((a, b) => a.reach.size - b.reach.size);
}

export const classesKeptBy = (held: readonly Suspect[]): number =>
  new Set(held.flatMap(({ reach }) => [...reach])).size;
