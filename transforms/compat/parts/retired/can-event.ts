import type { Part } from "../../part.ts";

const modules = { mapBindings: "can-event-queue/map/map" };

export const canEvent: Part = {
  name: "canEvent",
  kind: "helper",
  about:
    "can-event's methods, which work on elements and on any object. It can go once its callers use can-dom-events and can-event-queue.",
  modules,
  source: `
const canEvent = Object.assign(mapBindings({}), {
  addEvent: mapBindings.addEventListener,
  removeEvent: mapBindings.removeEventListener,
  dispatchSync: mapBindings.dispatch,
  delegate: mapBindings.on,
  undelegate: mapBindings.off,
  trigger(event, args, bubbles) {
    if (!this.nodeName && this.window !== this) return mapBindings.dispatch.call(this, event, args);
    return domEvents.dispatch(this, Object.assign({ args }, typeof event === "string" ? { type: event } : event), bubbles);
  }
});`,
};

export const canBatch: Part = {
  name: "canBatch",
  kind: "helper",
  about: "can-event's batches, with their callbacks. It can go once its callers use can-queues.",
  modules,
  source: `
const canBatch = {
  start(done) {
    queues.batch.start();
    if (done) canBatch.after(done);
  },
  stop(isForced) {
    do {
      queues.batch.stop();
    } while (isForced && queues.batch.isCollecting());
  },
  after(done) {
    canBatch.afterPreviousEvents(() => queues.mutateQueue.enqueue(done));
  },
  afterPreviousEvents(done) {
    queues.batch.start();
    queues.mutateQueue.enqueue(done);
    queues.batch.stop();
  },
  flush: () => queues.flush(),
  collecting: () => queues.batch.isCollecting(),
  dispatch: mapBindings.dispatch,
  trigger: mapBindings.dispatch
};`,
};
