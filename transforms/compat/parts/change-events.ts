// The events of can-map and can-list, made from the patches of the new classes.
import type { Part } from "../part.ts";
import { legacyBehaviour } from "./wrap.ts";

const relayChanges: Part = {
  name: "relayChanges",
  kind: "internal",
  about: "Has a map or a list announce its changes, and those of its nested data. Returns what stops that.",
  source: `
function relayChanges(source) {
  const copy = () => (Array.isArray(source) ? Array.from(source) : Object.assign({}, source._data));
  const held = ObservationRecorder.ignore(copy)();
  const listeners = new Map();
  const listenerFor = (child) => (event, inner, ...rest) => {
    event.relayedBy = event.relayedBy || new Set();
    if (event.relayedBy.has(source)) return;
    event.relayedBy.add(source);
    const name = Object.keys(held).find((one) => held[one] === child);
    source.dispatch(event, [inner ? name + "." + inner : name, ...rest]);
    if (inner) source.dispatch(name + "." + inner, rest.slice(1));
  };
  const follow = (values) => {
    const children = new Set(values.filter((one) => canReflect.isObservableLike(one) && one.addEventListener));
    listeners.forEach((listener, child) => {
      if (children.has(child)) return;
      listeners.delete(child);
      child.removeEventListener("change", listener);
    });
    children.forEach((child) => {
      if (listeners.has(child) || child.nodeType || !canReflect.isMapLike(child)) return;
      listeners.set(child, listenerFor(child));
      child.addEventListener("change", listeners.get(child));
    });
  };
  const announce = (...args) => source.dispatch({ type: "change", target: source }, args);
  const spliced = ({ index, deleteCount, insert = [] }) => {
    const removed = held.splice(index, deleteCount, ...insert);
    if (removed.length > 0) {
      announce(String(index), "remove", undefined, removed);
      source.dispatch("remove", [removed, index]);
    }
    if (insert.length > 0) {
      announce(String(index), "add", insert, removed.length > 0 ? removed : undefined);
      source.dispatch("add", [insert, index]);
    }
  };
  const changed = (patch) => {
    const how = patch.type === "delete" ? "remove" : patch.key in held ? "set" : "add";
    announce(patch.key, how, patch.value, held[patch.key]);
    if (how === "remove") delete held[patch.key];
    else held[patch.key] = patch.value;
  };
  const onPatches = (patches) => {
    patches.forEach((patch) => (patch.type === "splice" ? spliced(patch) : changed(patch)));
    follow(Object.values(held));
  };
  source[Symbol.for("can.onPatches")](onPatches, "notify");
  follow(Object.values(held));
  return () => {
    source[Symbol.for("can.offPatches")](onPatches, "notify");
    follow([]);
  };
}`,
};

export const changeEvents: Part = {
  ...legacyBehaviour(
    "change-events",
    'While they are listened to, maps and lists send "change" and the events of nested paths, and lists "add" and "remove".',
    `
for (const method of ["addEventListener", "removeEventListener"]) {
  wrapMethod("change-events", mapBindings, method, function (inner, args) {
    const result = inner.apply(this, args);
    const isList = this instanceof ObservableArray;
    const isOld = (name) => /^change$|^(?!can\\.).+\\./.test(name) || (isList && /^(add|remove)$/.test(name));
    if (!(isList || this instanceof ObservableObject) || !isOld(String(args[0]))) return result;
    const meta = this[Symbol.for("can.meta")];
    const { handlers, stopRelay } = meta;
    const isHeard = Object.keys(handlers.root).some((name) => isOld(name) && handlers.get([name, "event"]).length > 0);
    if (isHeard === Boolean(stopRelay)) return result;
    // Data may hold itself, so this is noted before its children are reached.
    meta.stopRelay = isHeard && (() => {});
    if (isHeard) meta.stopRelay = relayChanges(this);
    else stopRelay();
    return result;
  });
}`,
    [relayChanges],
  ),
  modules: { mapBindings: "can-event-queue/map/map" },
};

export const changesInCanMaps: Part = {
  ...legacyBehaviour(
    "changes-in-can-maps",
    "A can-map hears of the changes in an ObservableArray that it holds.",
    `
wrapMethod("changes-in-can-maps", bubble, "childrenOf", function (inner, [parent, eventName]) {
  inner.call(this, parent, eventName);
  parent._each((child, name) => {
    if (child instanceof ObservableArray) bubble.toParent(child, parent, name, eventName);
  });
});`,
    [changeEvents],
  ),
  modules: { bubble: "can-map/bubble" },
};
