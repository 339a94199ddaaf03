interface Table {
  results: Map<object, unknown> | undefined;
  lastKey: object | undefined;
  lastResult: unknown;
}

const tables: Table[] = [];

/**
 * Makes a function that computes its result once for each object, such as a project, a script or a node.
 * Weak maps would need no clearing, but with a key per node they double the time spent collecting garbage.
 */
export function memoize<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const table: Table = { results: undefined, lastKey: undefined, lastResult: undefined };
  tables.push(table);
  return (key) => {
    // Most questions in a row are about the same project or script.
    if (key === table.lastKey) return table.lastResult as Result;
    const results = (table.results ??= new Map());
    let result = results.get(key);
    if (result === undefined && !results.has(key)) {
      result = compute(key);
      // Computing it may have led back here, and others may hold that earlier result already.
      if (results.has(key)) result = results.get(key);
      else results.set(key, result);
    }
    table.lastKey = key;
    table.lastResult = result;
    return result as Result;
  };
}

/** Runs one step's work, which must not wait for anything, and then forgets all that it memoized. */
export function withMemos<Result>(work: () => Result): Result {
  try {
    return work();
  } finally {
    // Not `clear()`: V8 links a map's old storage to its new one, which would keep the next step's trees from dying young.
    for (const table of tables) table.results = table.lastKey = table.lastResult = undefined;
  }
}
