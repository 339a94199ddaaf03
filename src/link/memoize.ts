const tables: Map<object, unknown>[] = [];

/**
 * Makes a function that computes its result once for each object, such as a project, a script or a node.
 * Weak maps would need no clearing, but with a key per node they double the time spent collecting garbage.
 */
export function memoize<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new Map<Key, Result>();
  tables.push(results);
  return (key) => {
    const known = results.get(key);
    if (known !== undefined || results.has(key)) return known as Result;
    const result = compute(key);
    // Computing it may have led back here, and others may hold that earlier result already.
    if (!results.has(key)) results.set(key, result);
    return results.get(key) as Result;
  };
}

/** Runs one step's work, which must not wait for anything, and then forgets all that it memoized. */
export function withMemos<Result>(work: () => Result): Result {
  try {
    return work();
  } finally {
    for (const table of tables) table.clear();
  }
}
