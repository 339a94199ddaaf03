// How templates looked for a key up to CanJS 3.
import type { Part } from "../../part.ts";
import { wrapMethod } from "../wrap.ts";

const searchScope: Part = {
  name: "searchScope",
  kind: "internal",
  about: "The contexts in which a path was looked for, and the first of them that gives it a value.",
  source: `
function searchScope(scope, path, step = (found) => found) {
  const names = path.split(".");
  // A view-model that is now an element has gained the DOM's members, such as title, and the templates passed to it.
  const isGained = (context) => {
    if (context[Symbol.for("can.viewModel")] !== context) return false;
    const { serialize } = context._define.definitions[names[0]] || {};
    if (serialize === false && typeof context[names[0]] === "function") return true;
    return names[0] in HTMLElement.prototype && !Object.prototype.hasOwnProperty.call(context.constructor.prototype, names[0]);
  };
  let isHidden = false;
  const read = (owner, name) =>
    owner === undefined || owner === null ? undefined : step(Scope.read(owner, [{ key: name }]).value);
  const contexts = [];
  for (let at = scope; at; at = at._parent) {
    const context = at._context;
    if (Object(context) !== context || at._meta.special || context instanceof scope.templateContext.constructor) continue;
    if (isGained(context)) {
      isHidden = true;
      continue;
    }
    const found = names.reduce(read, context);
    if (found !== undefined) return { found, context, contexts };
    if (!at._meta.notContext) contexts.push(context);
  }
  return { contexts, isHidden };
}`,
};

const lookup = (name: string, about: string, source: string): Part => ({
  name,
  kind: "repair",
  about,
  needs: [wrapMethod, searchScope],
  source,
});

export const findDefined = lookup(
  "find-defined",
  "A key whose value is undefined used to be looked for in the outer contexts, and scope.find now stands for those lookups. It can go once each names its context.",
  `
wrapMethod("find-defined", Scope.prototype, "find", function (inner, args) {
  const { found, isHidden } = searchScope(this, args[0]);
  if (found !== undefined || isHidden) return found;
  const helper = inner.apply(this, args);
  return typeof helper === "function" ? helper : undefined;
});`,
);

export const findValue = lookup(
  "find-value",
  "scope.findValue reads a key that may name a function, which templates used to call. It can go once each such key is written with or without ().",
  `
wrapMethod("find-value", Scope.prototype, "findValue", function (inner, [path]) {
  const call = (found) => (typeof found === "function" && !canReflect.isConstructorLike(found) ? found() : found);
  return searchScope(this, path, call).found;
});`,
);

export const findOwner = lookup(
  "find-owner",
  "scope.findOwner gives the context that holds a key, to call it or to bind to it. It can go once each such key names its context.",
  `
wrapMethod("find-owner", Scope.prototype, "findOwner", function (inner, [name]) {
  const { context, contexts } = searchScope(this, name);
  // A key without a value was written to the outermost observable that has it, or else to the innermost.
  const observables = contexts.filter(canReflect.isObservableLike);
  const holds = (one) => name in one;
  return context || observables.filter(holds).pop() || observables[0] || contexts[0];
});`,
);
