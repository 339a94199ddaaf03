import { classesIn, type CanClass, type Transform } from "../../../src/authoring.ts";

/** A transform of `--tidy`, which visits each map and element that is written as a CanJS 6 class. */
export const tidyRow = (name: string, summary: string, tidy: (type: CanClass) => void): Transform => ({
  name: `tidy/${name}`,
  version: 6,
  summary: `With --tidy: ${summary}`,
  tidies: true,
  script(script) {
    // An example shows only a part of its app, so nothing can be shown of it.
    if (script.file.isDocument) return;
    for (const type of classesIn(script))
      if (type.form === "class" && type.api === "class" && type.family !== "list") tidy(type);
  },
});
