// What the platform and can-connect could do with the legacy classes.
import type { Part } from "../part.ts";

const helper = (name: string, about: string, source: string): Part => ({
  name,
  kind: "helper",
  about: `${about} It can go with its last caller.`,
  source,
});

export const cloneable = helper(
  "cloneable",
  "The browser cannot clone a proxy. This copies the own keys of each observable, which is what it cloned before.",
  `
function cloneable(data, copies = new Map()) {
  const isProxy = data instanceof ObservableObject || data instanceof ObservableArray;
  if (!isProxy && !Array.isArray(data) && !canReflect.isPlainObject(data)) return data;
  if (copies.has(data)) return copies.get(data);
  const copy = Array.isArray(data) && !isProxy ? [] : {};
  copies.set(data, copy);
  for (const name of Object.keys(data)) copy[name] = cloneable(data[name], copies);
  return copy;
}`,
);

export const listMembers = helper(
  "listMembers",
  "Lets Object.keys and for-in find the members of a class, in their order, as they did before.",
  `
function listMembers(Type, names) {
  // This puts the props on the prototype, which otherwise waits for the first instance.
  canReflect.getSchema(Type);
  // A subclass has copies of its parent's props.
  Object.keys(Type.prototype).filter((name) => !names.includes(name)).forEach((name) => delete Type.prototype[name]);
  for (const name of names) {
    const member = Object.getOwnPropertyDescriptor(Type.prototype, name);
    delete Type.prototype[name];
    Object.defineProperty(Type.prototype, name, Object.assign(member, "value" in member && { enumerable: true }));
  }
}`,
);

export const sharingObjects = helper(
  "sharingObjects",
  "A can-map made one map of an object that its data held twice. This makes that map beforehand.",
  `
function sharingObjects(data) {
  const isData = (given) => Array.isArray(given) ? given.constructor === Array : canReflect.isPlainObject(given);
  const uses = new Map();
  const count = (given) => {
    if (!isData(given)) return;
    uses.set(given, (uses.get(given) || 0) + 1);
    if (uses.get(given) === 1 || Array.isArray(given)) Object.keys(given).forEach((name) => count(given[name]));
  };
  const maps = new Map();
  const copy = (given) => {
    if (!isData(given) || maps.has(given)) return maps.get(given) || given;
    const isShared = uses.get(given) > 1 && !Array.isArray(given);
    const made = isShared ? canReflect.convert({}, DeepObservable) : Array.isArray(given) ? [] : {};
    if (isShared) maps.set(given, made);
    Object.keys(given).forEach((name) => (made[name] = copy(given[name])));
    return made;
  };
  count(data);
  return copy(data);
}`,
);

export const bindItems = helper(
  "bindItems",
  "While a connected can-list was listened to, so were its items, which kept them in the connection's store.",
  `
function bindItems(List) {
  const ignore = () => {};
  const follow = (list) => {
    const meta = list[Symbol.for("can.meta")];
    const before = meta.boundItems || [];
    meta.boundItems = canReflect.isBound(list) ? Array.from(list).filter(canReflect.isObservableLike) : [];
    meta.boundItems.forEach((item) => item.on("destroyed", ignore));
    before.forEach((item) => item.off("destroyed", ignore));
  };
  canReflect.onInstanceBoundChange(List, follow);
  canReflect.onInstancePatches(List, follow);
}`,
);

export const withFirst = helper(
  "withFirst",
  "A can-map set the keys that have a default before the others, and its setters count on that.",
  `
function withFirst(names, data) {
  if (!canReflect.isPlainObject(data)) return data;
  const first = names.filter((name) => name in data).map((name) => ({ [name]: data[name] }));
  return Object.assign({}, ...first, data);
}`,
);
