// How an ObservableArray tells of its changes, where that is not how a DefineList did.
import { repairOfFault } from "./wrap.ts";

export const unobservedNewLists = repairOfFault(
  "unobserved-new-lists",
  "A getter that makes a list comes to depend on it, so a change to the list makes it anew.",
  // Only in the constructor is the list that is announced the very object that was recorded.
  `
wrapMethod("unobserved-new-lists", ObservableArray, Symbol.for("can.dispatchInstanceOnPatches"), function (inner, args) {
  const getter = ObservationRecorder.isRecording();
  if (getter) getter.keyDependencies.delete(args[0]);
  return inner.apply(this, args);
});`,
);

export const wholeListChanges = repairOfFault(
  "whole-list-changes",
  "A list moves its items one at a time, and getters see each step. It also announces changes that change nothing.",
  `
for (const method of ["push", "unshift", "pop", "shift", "splice"]) {
  wrapMethod("whole-list-changes", ObservableArray.prototype, method, function (inner, args) {
    const [start = 0, count = this.length, ...items] = args;
    const isSame = items.length > 0 && items.length === this.length && items.every((item, at) => item === this[at]);
    if (method === "splice" && start === 0 && isSame) return items;
    if ((method === "pop" || method === "shift") && this.length === 0) return undefined;
    queues.batch.start();
    try {
      return method === "splice" ? Array.from(inner.call(this, start, count, ...items)) : inner.apply(this, args);
    } finally {
      queues.batch.stop();
    }
  });
}`,
);

export const listOrder = repairOfFault(
  "list-order",
  "sort and reverse redraw rows that stay, and hand a view the list itself, which may change before it is drawn.",
  `
wrapMethod("list-order", ObservableArray.prototype, "sort", function (inner, args) {
  this.splice(0, this.length, ...Array.from(this).sort(...args));
  return this;
});
wrapMethod("list-order", ObservableArray.prototype, "reverse", function () {
  const patches = diff.list(this, Array.from(this).reverse());
  queues.batch.start();
  patches.forEach(({ index, deleteCount, insert }) => this.splice(index, deleteCount, ...insert));
  queues.batch.stop();
  return this;
});`,
  [wholeListChanges],
);
