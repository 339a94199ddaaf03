import { classesOf, keyName, memoize, type CanClass, type Project } from "../../../../../src/authoring.ts";

/** The view-models that code takes from their component by destructuring, as in `const { ViewModel } = MyComponent`. */
export const unpackedViewModels = memoize(
  ({ scripts }: Project): ReadonlySet<CanClass> =>
    new Set(
      scripts
        .flatMap((script) => script.nodes("ObjectPattern").flatMap(({ properties }) => properties))
        .flatMap((one) =>
          one.type === "ObjectProperty" && keyName(one) === "ViewModel" ? classesOf(one.value, "class") : [],
        ),
    ),
);
