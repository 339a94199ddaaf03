/** Makes a function that computes its result once for each object, such as a project, a script or a node. */
export function memoize<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => {
    if (!results.has(key)) {
      const result = compute(key);
      // Computing it may have led back here, and others may hold that earlier result already.
      if (!results.has(key)) results.set(key, result);
    }
    return results.get(key) as Result;
  };
}
