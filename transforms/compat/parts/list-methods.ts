// What a DefineList or a can-list did, and an ObservableArray does not.
import { legacyBehaviour, repairOfFault } from "./wrap.ts";

export const replaceMethod = legacyBehaviour(
  "list-replace",
  "A list has replace(), which leaves the items, and so the rows, that are among the new ones.",
  `
wrapMethod("list-replace", ObservableArray.prototype, "replace", function (inner, [items = []]) {
  const patches = diff.list(this, items);
  queues.batch.start();
  patches.forEach(({ index, deleteCount, insert }) => this.splice(index, deleteCount, ...insert));
  queues.batch.stop();
  return this;
});`,
);

export const promisedItems = legacyBehaviour(
  "promised-items",
  "As a can-list did, replace() takes a single item, and waits for a promise. Of several, the last one counts.",
  `
wrapMethod("promised-items", ObservableArray.prototype, "replace", function (inner, [items]) {
  const isList = typeof items === "object" && canReflect.isListLike(items);
  if (!canReflect.isPromise(items)) return inner.call(this, !items ? [] : isList ? items : [items]);
  const meta = this[Symbol.for("can.meta")];
  meta.awaited = items;
  items.then((arrived) => meta.awaited === items && this.replace(arrived));
  return this;
});`,
  [replaceMethod],
);

export const listMerges = legacyBehaviour(
  "list-merges",
  "A deep merge gives a nested list new items, and leaves the old ones as they are. A list's own merge announces each item before it goes on to the next.",
  `
wrapMethod("list-merges", ObservableArray.prototype, Symbol.for("can.assignDeep"), function (inner, [items]) {
  canReflect.assignList(this, items);
});
wrapMethod("list-merges", ObservableArray.prototype, Symbol.for("can.updateDeep"), function (inner, [items]) {
  this.replace(items);
});
for (const method of ["assignDeep", "updateDeep"]) {
  wrapMethod("list-merges", ObservableArray.prototype, method, function (inner, [items]) {
    if (!canReflect.isListLike(items)) return inner.call(this, items);
    canReflect[method + "List"](this, items);
    return this;
  });
}`,
  [replaceMethod],
);

export const listGet = repairOfFault(
  "list-get",
  "A list's get(0) gives the whole list.",
  `
wrapMethod("list-get", ObservableArray.prototype, "get", function (inner, args) {
  return args[0] === 0 ? this[0] : inner.apply(this, args);
});`,
);

export const listSet = legacyBehaviour(
  "list-set",
  "When an item or the length of a list is set by its key, the list grows or shrinks to fit, and views follow.",
  `
for (const method of ["set", Symbol.for("can.setKeyValue")]) {
  wrapMethod("list-set", ObservableArray.prototype, method, function (inner, [name, given]) {
    const isIndex = typeof name !== "object" && /^\\d+$/.test(name);
    if (name === "length" && given < this.length) this.splice(given, this.length);
    else if (name === "length") this.push(...new Array(given - this.length));
    else if (isIndex && name < this.length) this.splice(Number(name), 1, given);
    else if (isIndex) this.push(...new Array(name - this.length), given);
    else if (inner) inner.call(this, name, given);
    else this[name] = given;
    return this;
  });
}
// A view writes only to a key that it finds.
wrapMethod("list-set", ObservableArray.prototype, Symbol.for("can.hasKey"), function (inner, [name]) {
  return inner.call(this, name) || name in this;
});`,
);

export const listItem = legacyBehaviour(
  "list-item",
  "A list has item(), which reads or sets by index.",
  `
wrapMethod("list-item", ObservableArray.prototype, "item", function (inner, args) {
  return args.length === 1 ? this[args[0]] : this.set(...args);
});`,
  [listSet],
);

export const listDelete = legacyBehaviour(
  "list-delete",
  "When an item of a list is deleted by its key, those after it move up.",
  `
wrapMethod("list-delete", ObservableArray.prototype, Symbol.for("can.deleteKeyValue"), function (inner, [name]) {
  if (/^\\d+$/.test(name)) this.splice(Number(name), 1);
  else inner.call(this, name);
  return this;
});`,
);

export const listForEachStops = legacyBehaviour(
  "list-for-each",
  "A list's forEach() gives the item as this, stops at false, and returns the list.",
  `
wrapMethod("list-for-each", ObservableArray.prototype, "forEach", function (inner, [callback, self]) {
  this.every((item, index) => callback.call(self || item, item, index, this) !== false);
  return this;
});`,
);

export const anyCollection = legacyBehaviour(
  "any-collection",
  "A prop whose type is a list takes the values of a Set, or of any other object, as its items.",
  `
wrapMethod("any-collection", ObservableArray, Symbol.for("can.new"), function (inner, [items]) {
  return inner.call(this, items && canReflect.toArray(items));
});`,
);

// A list ignores a value that equals the one it has, so a hole is filled by way of null, of which nothing hears.
export const undefinedItems = repairOfFault(
  "undefined-items",
  "A list leaves a hole where it is given undefined. Loops and views skip it, and at the end it is dropped.",
  `
for (const method of ["push", "unshift", "splice"]) {
  wrapMethod("undefined-items", ObservableArray.prototype, method, function (inner, args) {
    const first = method === "push" ? this.length : 0;
    const meta = this[Symbol.for("can.meta")];
    queues.batch.start();
    const result = inner.apply(this, args);
    meta.preventSideEffects++;
    for (let index = first, end = this.length; index < end; index++) {
      if (!(index in this)) [null, undefined].forEach((item) => (this[index] = item));
    }
    meta.preventSideEffects--;
    queues.batch.stop();
    return result;
  });
}
for (const Type of [ObservableArray, DeepObservable[Symbol.for("can.baseType")]]) {
  wrapMethod("undefined-items", Type, Symbol.for("can.new"), function (inner, [items]) {
    const isPlain = Array.isArray(items) && items.constructor === Array;
    if (!isPlain || !items.includes(undefined)) return inner.call(this, items);
    const list = inner.call(this, []);
    if (items.some((item) => item !== undefined)) list.push(...items);
    return list;
  });
}
for (const method of ["can.serialize", "can.unwrap"]) {
  wrapMethod("undefined-items", ObservableArray.prototype, Symbol.for(method), function (inner, args) {
    return Object.assign(inner.apply(this, args), { length: this.length });
  });
}`,
);

// Each class gets an `onPatches` of its own when it is first used, so can-reflect's is the one place to do this.
export const listPatches = legacyBehaviour(
  "list-patches",
  "An onPatches handler hears of a list's removed items and of its new ones in separate patches.",
  `
for (const method of ["onPatches", "offPatches"]) {
  wrapMethod("list-patches", canReflect, method, function (inner, [list, handler, queue]) {
    if (!(list instanceof ObservableArray)) return inner.call(this, list, handler, queue);
    const apart = Symbol.for("can-compat patches apart");
    handler[apart] = handler[apart] || function (patches) {
      for (const patch of patches) {
        const { index, deleteCount, insert } = patch;
        if (patch.type !== "splice") handler.call(this, [patch]);
        if (deleteCount) handler.call(this, [{ type: "splice", index, deleteCount }]);
        if (insert && insert.length) handler.call(this, [{ type: "splice", insert, index, deleteCount: 0 }]);
      }
    };
    return inner.call(this, list, handler[apart], queue || "mutate");
  });
}`,
);
