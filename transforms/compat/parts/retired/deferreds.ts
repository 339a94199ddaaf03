import type { Part } from "../../part.ts";
import { wrapMethod } from "../wrap.ts";

export const storedDeferreds: Part = {
  name: "stored-deferreds",
  kind: "repair",
  about:
    "A map or list that is given a Deferred holds it as it is, and does not make a map of it. It can go once they are given only native promises.",
  needs: [wrapMethod],
  source: `
wrapMethod("stored-deferreds", canReflect, "isPlainObject", function (inner, [value]) {
  return inner.call(this, value) && typeof value.then !== "function";
});`,
};
