import type { Part } from "../part.ts";

export const inBatch: Part = {
  name: "inBatch",
  kind: "helper",
  about: "Listeners hear of a list's new order once, when every item has moved. It can go with its last caller.",
  source: `
function inBatch(change) {
  queues.batch.start();
  const result = change();
  queues.batch.stop();
  return result;
}`,
};
