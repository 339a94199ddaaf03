// What lets converted maps and lists stand in for can-maps and can-lists, and live among those that stay.
import type { Part } from "../part.ts";
import { listDelete, listSet } from "./list-methods.ts";
import { legacyBehaviour, wrapMethod } from "./wrap.ts";

const answerAttr: Part = {
  name: "answerAttr",
  kind: "internal",
  about: "Gives a class attr() and removeAttr().",
  needs: [wrapMethod],
  source: `
function answerAttr({ prototype }) {
  // A key with a dot in it is a path only where it leads somewhere.
  const follow = (owner, path) => {
    const [first, ...rest] = String(path).split(".");
    const next = rest.length > 0 ? owner[first] : undefined;
    return Object(next) === next ? [next, rest.join(".")] : [];
  };
  const isMap = (given) => canReflect.isObservableLike(given) && typeof given.attr === "function";
  const read = (owner, path) => {
    const found = owner[path];
    if (found !== undefined) return typeof found !== "function" || canReflect.hasKey(owner, path) ? found : undefined;
    const [next, rest] = follow(owner, path);
    return next && (isMap(next) ? next.attr(rest) : key.get(next, rest));
  };
  const merge = (owner, data, removes) => {
    const method = (removes ? "updateDeep" : "assignDeep") + (Array.isArray(owner) ? "List" : "Map");
    queues.batch.start();
    canReflect[method](owner, data || []);
    queues.batch.stop();
  };
  const write = (owner, path, given) => {
    const [next, rest] = ObservationRecorder.ignore(follow)(owner, path);
    if (!next) prototype.set.call(owner, path, given);
    else if (isMap(next)) next.attr(rest, given);
    else key.set(next, rest, given);
  };
  wrapMethod("attr", prototype, "attr", function (inner, args) {
    const [path, given] = args;
    if (path === undefined) return canReflect.unwrap(this, Map);
    if (typeof path === "object") merge(this, path, given === true);
    else if (args.length === 1) return read(this, path);
    else write(this, String(path), given);
    return this;
  });
  // Or the router would put an attr() of its own among the keys of route.data.
  prototype.attr[Symbol.for("can.route.stringCoercingMapDecorator")] = true;
  wrapMethod("attr", prototype, "removeAttr", function (inner, [path]) {
    const [next, rest] = follow(this, path);
    if (next) return isMap(next) ? next.removeAttr(rest) : key.deleteKey(next, rest);
    const removed = this[path];
    if (Array.isArray(this) && /^\\d+$/.test(path)) this.splice(Number(path), 1);
    else if (canReflect.hasKey(this, path)) prototype.deleteKey.call(this, path);
    return removed;
  });
}`,
};

export const attrCalls = legacyBehaviour(
  "attr-calls",
  "Maps and lists answer attr() and removeAttr(), for calls that may also be given something else.",
  `
answerAttr(ObservableObject);
answerAttr(ObservableArray);`,
  [answerAttr, listSet],
);

export const attrCallsOnElements = legacyBehaviour(
  "attr-calls-on-elements",
  "An element answers attr() and removeAttr(), as its view-model did.",
  `
answerAttr(StacheElement);`,
  [answerAttr],
);

export const ownDispatch = legacyBehaviour(
  "own-dispatch",
  "A dispatch() that is put on one map, such as a spy, gets the app's own events and not the map's changes.",
  `
wrapMethod("own-dispatch", ObservableObject.prototype, "set", function (inner, args) {
  const [name, given] = args;
  if (name !== "dispatch" || typeof given !== "function") return inner.apply(this, args);
  const { dispatch } = Object.getPrototypeOf(this);
  const isChange = (event) => Object(event) === event && "action" in event && "target" in event;
  const apply = (replacement, map, sent) => (isChange(sent[0]) ? dispatch : replacement).apply(map, sent);
  return Object.defineProperty(this, name, { configurable: true, writable: true, value: new Proxy(given, { apply }) });
});`,
);

const besideCanMaps = (name: string, about: string, source: string, needs: readonly Part[] = []): Part => ({
  ...legacyBehaviour(name, about, source, needs),
  about: `${about} It can go with the last can-map or model.`,
});

export const mapsInCanMaps = besideCanMaps(
  "maps-in-can-maps",
  "A can-map takes a converted map or list for one of its kind, and its paths lead on through them.",
  `
wrapMethod("maps-in-can-maps", CanMap, Symbol.hasInstance, function (inner, [given]) {
  const isConverted = given instanceof ObservableObject || given instanceof ObservableArray;
  return inner.call(this, given) || (this === CanMap && isConverted);
});
for (const { prototype } of [ObservableObject, ObservableArray]) {
  const isPath = (name) => typeof name === "string" && name.includes(".");
  wrapMethod("maps-in-can-maps", prototype, Symbol.for("can.getKeyValue"), function (inner, [name]) {
    return isPath(name) ? prototype.attr.call(this, name) : inner.call(this, name);
  });
  wrapMethod("maps-in-can-maps", prototype, Symbol.for("can.setKeyValue"), function (inner, [name, given]) {
    if (isPath(name)) prototype.attr.call(this, name, given);
    else if (inner) inner.call(this, name, given);
    else this[name] = given;
  });
  wrapMethod("maps-in-can-maps", prototype, Symbol.for("can.deleteKeyValue"), function (inner, [name]) {
    return isPath(name) ? prototype.removeAttr.call(this, name) : inner.call(this, name);
  });
}`,
  [attrCalls, listDelete],
);

export const listsOfBothKinds = besideCanMaps(
  "lists-of-both-kinds",
  "Code that was written for a can-list may be given an ObservableArray, and the other way round.",
  `
wrapMethod("lists-of-both-kinds", CanList, Symbol.hasInstance, function (inner, [given]) {
  return inner.call(this, given) || (this === CanList && given instanceof ObservableArray);
});
wrapMethod("lists-of-both-kinds", CanList.prototype, "update", function (inner, [items]) {
  return this.replace(items);
});
wrapMethod("lists-of-both-kinds", CanList.prototype, "every", function (inner, args) {
  return canReflect.toArray(this).every(...args);
});
wrapMethod("lists-of-both-kinds", ObservableArray.prototype, "filter", function (inner, [test, self]) {
  return inner.call(this, typeof test === "function" ? test.bind(self || this) : test);
});
wrapMethod("lists-of-both-kinds", ObservableArray.prototype, "map", function (inner, [callback, self]) {
  const items = Array.from(this, (item, index) => callback.call(self || this, item, index, this));
  return canReflect.convert(items, DeepObservable);
});
wrapMethod("lists-of-both-kinds", ObservableArray.prototype, "concat", function (inner, others) {
  const lists = others.map((other) => (other instanceof CanList ? canReflect.toArray(other) : other));
  return new this.constructor(Array.from(this).concat(...lists));
});`,
);

export const filledKeys: Part = {
  name: "filledKeys",
  kind: "helper",
  about: "Up to CanJS 3, a map's keys left out the declared props that had no value. It can go with its last caller.",
  source: `
function filledKeys(map) {
  const declared = map instanceof ObservableObject ? canReflect.getSchema(map.constructor).keys : {};
  return canReflect.getOwnEnumerableKeys(map).filter((name) => !(name in declared) || map[name] !== undefined);
}`,
};

export const canMapData: Part = {
  name: "CanMapData",
  kind: "helper",
  about:
    "A type that makes can-maps and can-lists of plain data, as models do. It can give way to DeepObservable once no code counts on those.",
  source: `
const CanMapData = canReflect.assignSymbols({}, {
  "can.isMember": (given) => !Array.isArray(given) && !canReflect.isPlainObject(given),
  "can.new": (given) => (canReflect.isObservableLike(given) ? given : CanMap.prototype.__type(given))
});`,
};
