/** The index of the first item whose position is at least `position`, in a list sorted by position. */
export function firstAtOrAfter<Item>(
  items: readonly Item[],
  position: number,
  positionOf: (item: Item) => number,
): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (positionOf(items[middle] as Item) < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The last item whose position is at most `position`. */
export const lastAtOrBefore = <Item>(
  items: readonly Item[],
  position: number,
  positionOf: (item: Item) => number,
): Item | undefined => items[firstAtOrAfter(items, position + 1, positionOf) - 1];

/** Adds an item to the list that a map holds under a key. */
export function append<Key, Item>(map: Map<Key, Item[]>, key: Key, item: Item): void {
  const items = map.get(key);
  if (items) items.push(item);
  else map.set(key, [item]);
}

/** A list that is kept for long, without the 16 or more spare places that `push` gave it. */
export const trimmed = <Item>(items: Item[]): Item[] => (items.length === 0 ? items : items.slice());
