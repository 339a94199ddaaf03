// How CanJS 6 keeps a page up to date, where that is not how CanJS 5 did.
import { legacyBehaviour, repairOfFault } from "./wrap.ts";

export const removedLoops = repairOfFault(
  "removed-loops",
  "A loop throws if one change both gives it rows and removes or redraws the section around it.",
  `
wrapMethod("removed-loops", queues.domQueue, "enqueue", function (inner, [task, loop, ...rest]) {
  const draw = () => loop.domQueue.splice(0).forEach(({ fn, args }) => loop.exit || fn.apply(loop, args));
  return inner.call(this, loop && task === loop.processDomQueue ? draw : task, loop, ...rest);
});`,
);

export const movedViews = repairOfFault(
  "moved-views",
  "When a part of the page is moved, the elements in it start anew without their bindings, and its loops stop.",
  `
wrapMethod("moved-views", StacheElement.prototype, "disconnectedCallback", function (inner) {
  return this.isConnected ? this : inner.call(this);
});
wrapMethod("moved-views", domMutate, "onNodeRemoved", function (inner, [node, listener]) {
  const isMovedSection = () => node.nodeName === "#comment" && node.isConnected;
  return inner.call(this, node, (event) => isMovedSection() || listener(event));
});`,
);

// A binding that has just started takes no further change until the mutate queue has run.
export const settledConnections = repairOfFault(
  "settled-connections",
  "When a change makes an element appear, what its connected() gives a two-way bound prop is undone.",
  `
wrapMethod("settled-connections", StacheElement.prototype, "connectedCallback", function (inner, args) {
  if (!this.connected) return inner.apply(this, args);
  this.initialize(...args);
  this.render();
  let isSettled = false;
  queues.enqueueByQueue({ mutate: [() => (isSettled = true)] }, null, []);
  if (isSettled) return this.connect();
  Promise.resolve().then(() => this.isConnected && this.connect());
  return this;
});`,
);

export const bindingOrder = legacyBehaviour(
  "binding-order",
  "An element's bindings start before its view is drawn, and each later update is done before the next.",
  `
for (const method of ["startParent", "startChild"]) {
  wrapMethod("binding-order", bind.prototype, method, function (inner) {
    if (this._options.queue === "dom") this._options.queue = "domUI";
    return inner.call(this);
  });
}
const beingBound = new WeakSet();
wrapMethod("binding-order", StacheElement.prototype, "render", function (inner, args) {
  return beingBound.has(this) ? this.initialize(args[0]) : inner.apply(this, args);
});
wrapMethod("binding-order", StacheElement.prototype, Symbol.for("can.initialize"), function (inner, [element, tagData]) {
  beingBound.add(element);
  inner.call(element, element, tagData);
  beingBound.delete(element);
  element.render();
});`,
);
