import {
  append,
  classesOf,
  keyName,
  memoize,
  type CanClass,
  type Project,
  type t,
} from "../../../../../src/authoring.ts";

/** The patterns that take each view-model from its component, as in `const { ViewModel } = MyComponent`. */
export const viewModelUnpackings = memoize(({ scripts }: Project): ReadonlyMap<CanClass, t.ObjectPattern[]> => {
  const patterns = new Map<CanClass, t.ObjectPattern[]>();
  for (const pattern of scripts.flatMap((script) => script.nodes("ObjectPattern"))) {
    for (const one of pattern.properties) {
      if (one.type !== "ObjectProperty" || keyName(one) !== "ViewModel") continue;
      for (const viewModel of classesOf(one.value, "class")) append(patterns, viewModel, pattern);
    }
  }
  return patterns;
});
