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

export const setItem: Part = {
  name: "setItem",
  kind: "helper",
  about: "Does what .set(key, value) did, also for an index of a list. It can go with its last caller.",
  source: `
function setItem(target, key, value) {
  if (Array.isArray(target) && !isNaN(key)) target.splice(key, 1, value);
  else target.set(key, value);
  return target;
}`,
};

export const replaceItems: Part = {
  name: "replaceItems",
  kind: "helper",
  about: "Does what .replace() did: the items with the same identity stay. It can go with its last caller.",
  source: `
function replaceItems(list, items) {
  if (list.replace) return list.replace(items);
  const patches = diff.list(list, items, canReflect.getSchema(list[0]));
  queues.batch.start();
  patches.forEach(({ index, deleteCount, insert }) => list.splice(index, deleteCount, ...insert));
  queues.batch.stop();
  return list;
}`,
};
