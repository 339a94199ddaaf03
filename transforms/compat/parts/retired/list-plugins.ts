// The sort and promise plugins of CanJS 2.3.
import type { Part } from "../../part.ts";
import { wrapMethod } from "../wrap.ts";
import { listArguments } from "./lists.ts";

const compareItems: Part = {
  name: "compareItems",
  kind: "internal",
  about: "Orders two items by a function, by the key or method that a text names, or by their own values.",
  source: `
function compareItems(comparator, ...items) {
  if (typeof comparator === "function") return comparator(...items);
  const read = (item) => (typeof item[comparator] === "function" ? item[comparator]() : item.attr(comparator));
  const [one, other] = items.map((item) => (item && comparator && typeof comparator === "string" ? read(item) : item));
  if (typeof one === "string" && typeof other === "string") return one.localeCompare(other);
  return one === other ? 0 : one < other ? -1 : 1;
}`,
};

const itemsByIndex: Part = {
  name: "items-by-index",
  kind: "repair",
  about:
    "Once a can-list's items have moved, a key such as rows.0 gives a record of the change in place of the item. It can go with the last can-list.",
  needs: [wrapMethod],
  source: `
wrapMethod("items-by-index", Object.getPrototypeOf(new Scope({}).computeData("key")), "toFastPath", function (inner, [owner]) {
  if (!canReflect.isListLike(owner)) inner.call(this, owner);
});`,
};

export const sortedLists: Part = {
  name: "keepListsSorted",
  kind: "helper",
  about:
    "A can-list with a comparator stays in that order as items are added or change. It can go with the last comparator.",
  needs: [wrapMethod, compareItems, itemsByIndex],
  source: `
function keepListsSorted() {
  const lists = CanList.prototype;
  if (lists.sort && lists.sort.takesKeys) return;
  const { splice } = lists;
  const watched = new WeakSet();
  const watch = (list) => {
    if (!watched.has(list)) list.on("change", (event, path) => list.comparator && String(path).includes(".") && list.sort());
    watched.add(list);
  };
  const insert = (list, items) => {
    watch(list);
    for (const item of items.map((one) => list.__type(one))) {
      const next = Array.from(list).findIndex((other) => compareItems(list.comparator, item, other) < 0);
      splice.call(list, next < 0 ? list.length : next, 0, item);
    }
    return list;
  };
  lists.sort = function (comparator = this.comparator) {
    Array.from(this).sort((one, other) => compareItems(comparator, one, other)).forEach((item, index) => {
      if (this[index] === item) return;
      splice.call(this, Array.from(this).indexOf(item, index), 1);
      splice.call(this, index, 0, item);
    });
    return this;
  };
  lists.sort.takesKeys = true;
  for (const method of ["push", "unshift"]) {
    wrapMethod("sorted-lists", lists, method, function (inner, items) {
      return this.comparator && items.length > 0 ? insert(this, items) : inner.apply(this, items);
    });
  }
  wrapMethod("sorted-lists", lists, "splice", function (inner, args) {
    if (!this.comparator) return inner.apply(this, args);
    const removed = inner.apply(this, args.slice(0, 2));
    insert(this, args.slice(2));
    return removed;
  });
  for (const method of ["setup", "__set"]) {
    wrapMethod("sorted-lists", lists, method, function (inner, args) {
      const result = inner.apply(this, args);
      if (this.comparator && (method === "setup" || args[0] === "comparator")) watch(this.sort());
      return result;
    });
  }
}`,
};

export const promisedLists: Part = {
  name: "trackListRequests",
  kind: "helper",
  about:
    "A can-list that is filled from a request has its state and reason, isPending() and its kin, and a Deferred's methods. It can go once no code reads them.",
  modules: { jQuery: "jquery" },
  needs: [wrapMethod, listArguments],
  source: `
function trackListRequests() {
  const hide = (owner, name, method) => Object.defineProperty(owner, name, { configurable: true, writable: true, value: method });
  const track = (list, request) => {
    const loaded = jQuery.Deferred();
    const settle = (state, finish) => (result) => {
      if (list._promise !== request) return;
      if (state === "rejected") list.attr("reason", result);
      list.attr("state", state);
      finish(state === "rejected" ? result : list);
    };
    // On every list, then() would make each of them look like a promise.
    for (const name of ["then", "done", "fail", "always", "promise"]) hide(list, name, loaded[name]);
    list.attr("state", "pending");
    list.removeAttr("reason");
    request.then(settle("resolved", loaded.resolve), settle("rejected", loaded.reject));
  };
  for (const state of ["Pending", "Resolved", "Rejected"]) {
    hide(CanList.prototype, "is" + state, function () {
      return this.attr("state") === state.toLowerCase();
    });
  }
  for (const method of ["setup", "replace"]) {
    wrapMethod("list-requests", CanList.prototype, method, function (inner, [items, ...rest]) {
      const isList = items instanceof CanList;
      const result = inner.call(this, isList ? Array.from(items) : items, ...rest);
      if (!isList && items && typeof items.then === "function") track(this, items);
      return result;
    });
  }
}`,
};
