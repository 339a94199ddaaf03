import type { Part } from "../../part.ts";
import { wrapMethod } from "../wrap.ts";

export const listArguments: Part = {
  name: "list-arguments",
  kind: "repair",
  about:
    "A can-list used to take null, a single item, a promise or a Deferred in place of an array. It can go with the last can-list.",
  needs: [wrapMethod],
  source: `
for (const method of ["setup", "replace"]) {
  wrapMethod("list-arguments", CanList.prototype, method, function (inner, [items, ...rest]) {
    if (!items || typeof items.then !== "function") {
      const isList = typeof items === "object" && canReflect.isListLike(items);
      return inner.call(this, !items ? [] : isList ? items : [items], ...rest);
    }
    if (method === "setup") inner.call(this, [], ...rest);
    Object.defineProperty(this, "_promise", { configurable: true, writable: true, value: items });
    items.then((loaded) => void (this._promise === items && this.replace(loaded)));
    return method === "setup" ? undefined : this;
  });
}`,
};
