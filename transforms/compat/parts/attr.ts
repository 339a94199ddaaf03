import type { Part } from "../part.ts";

export const attr: Part = {
  name: "attr",
  kind: "helper",
  about: "Does what .attr() did, also for an observable that no longer has it. It can go with its last caller.",
  source: `
function attr(target, ...args) {
  if (target.attr) return target.attr(...args);
  if (args.length === 0) return target.get();
  const [path, value] = args;
  if (typeof path === "object") return value ? target.updateDeep(path) : target.assignDeep(path);
  // A key with a dot in it is a path only where it leads somewhere.
  const [first, ...rest] = String(path).split(".");
  if (args.length === 1) return rest.length > 0 && target[path] !== undefined ? target[path] : key.get(target, path);
  return rest.length > 0 && Object(target[first]) !== target[first] ? target.set(path, value) : key.set(target, path, value);
}`,
};

export const removeAttr: Part = {
  name: "removeAttr",
  kind: "helper",
  about: "Does what .removeAttr() did, also for an observable that no longer has it. It can go with its last caller.",
  source: `
function removeAttr(target, path) {
  if (target.removeAttr) return target.removeAttr(path);
  const [first] = String(path).split(".");
  const steps = target[first] ? String(path).split(".") : [String(path)];
  const last = steps.pop();
  const owner = steps.reduce((map, step) => map && map[step], target);
  const value = owner ? owner[last] : undefined;
  if (Array.isArray(owner)) owner.splice(last, 1);
  else if (owner) owner.deleteKey(last);
  return value;
}`,
};
