import {
  canonicalModule,
  code,
  scriptOf,
  valuesOf,
  type ModuleImport,
  type Piece,
  type t,
} from "../../src/authoring.ts";
import { operand } from "../common/expressions.ts";
import type { Part } from "../compat/index.ts";
import * as parts from "./util-functions.ts";
import { each, isAlways, isListValue, makeArray } from "./util-lists.ts";
import * as by from "./util-rewrites.ts";

export interface Utility {
  /** The module that takes the place of the import. */
  to?: string;
  /**
   * What becomes of each use, by member name; `""` is the module's own value. Without it, the successor is the same
   * in all ways. A use that is not listed keeps the import on can-util.
   */
  uses?: Readonly<Record<string, by.Rewrite>>;
  /** A function of the file's own takes the place of the import, unless every use can be rewritten. */
  local?: Part;
}

const itself = (rewrite: by.Rewrite): Utility => ({ uses: { "": rewrite } });
const formula = (local: Part, write: by.Formula): Utility => ({ ...itself(by.expression(write)), local });
const all = (rewrite: by.Rewrite, ...names: string[]) => Object.fromEntries(names.map((name) => [name, rewrite]));

const typeIs = (name: string) =>
  itself(
    by.comparison(
      (value) => code`typeof ${operand(value)}`,
      (script) => script.quote(name),
    ),
  );

/** can-dom-events has no place for the arguments that can-util put on an event. */
const dispatch = (callee: (reference: t.Node) => Piece) =>
  by.where(
    ([, , extra]) =>
      !extra || valuesOf(extra).length === 0 || (extra.type === "ArrayExpression" && extra.elements.length === 0),
    by.onElement((given, reference) => [callee(reference), ...given.toSpliced(2, 1)]),
  );

/** With a list of roots, or one that we cannot see, `getObject` has no successor. */
const getObject = by.where(
  ([, root]) =>
    !root || isAlways(root, (value) => value.kind !== "unknown" && value.kind !== "deep" && !isListValue(value)),
  by.call(([path, root], reference, script) => [
    `${script.imports.use("key", reference)}.get`,
    root ?? "window",
    path as t.Node,
  ]),
);

export const utilityName = ({ specifier }: ModuleImport): string => canonicalModule(specifier).split("/").at(-1) ?? "";

/** By the last part of the module's path. */
export const UTILITIES: Readonly<Record<string, Utility>> = {
  ajax: { to: "can-ajax" },
  assign: { to: "can-assign" },
  "base-url": { to: "can-globals/base-url/base-url" },
  "child-nodes": { to: "can-child-nodes" },
  cid: { to: "can-cid" },
  "cid-map": { to: "can-cid/map/map" },
  "cid-set": { to: "can-cid/set/set" },
  "class-name": {
    uses: {
      add: by.elementMethod("classList.add"),
      has: by.elementMethod("classList.contains"),
      remove: by.elementMethod("classList.remove"),
    },
  },
  contains: itself(by.elementMethod("contains")),
  data: { to: "can-dom-data", uses: all(by.elementFirst, "clean", "delete", "get", "set") },
  "deep-assign": { local: parts.deepAssign },
  defaults: { local: parts.defaults },
  deparam: { to: "can-deparam" },
  dev: { to: "can-log/dev/dev" },
  diff: { to: "can-diff/list/list" },
  "diff-array": { to: "can-diff/list/list" },
  dispatch: itself(dispatch((reference) => `${scriptOf(reference).imports.use("domEvents", reference)}.dispatch`)),
  document: { to: "can-globals/document/document" },
  each: itself(each),
  enter: { to: "can-event-dom-enter/add-global/add-global" },
  events: {
    to: "can-dom-events",
    uses: {
      ...all(
        by.elementFirst,
        "addDelegateListener",
        "addEventListener",
        "removeDelegateListener",
        "removeEventListener",
      ),
      dispatch: dispatch((reference) => reference),
    },
  },
  frag: { to: "can-fragment" },
  fragment: { to: "can-fragment" },
  get: { to: "can-key/get/get" },
  global: { to: "can-globals/global/global" },
  import: { to: "can-import-module" },
  "is-array": itself(by.global("Array.isArray")),
  "is-array-like": itself(by.exported("Reflect.isListLike")),
  "is-browser-window": { to: "can-globals/is-browser-window/is-browser-window" },
  "is-container": formula(parts.isContainer, (value) => code`/^[fo]/.test(typeof ${value})`),
  "is-empty-object": itself(by.negation("Reflect.size")),
  "is-function": typeIs("function"),
  "is-iterable": formula(parts.isIterable, (value) => code`${value} && !!${value}[Symbol.iterator]`),
  "is-node": { to: "can-globals/is-node/is-node" },
  "is-plain-object": itself(by.exported("Reflect.isPlainObject")),
  "is-promise": itself(by.exported("Reflect.isPromise")),
  "is-promise-like": formula(
    parts.isPromiseLike,
    (value, script) => code`!!${value} && typeof ${value}.then === ${script.quote("function")}`,
  ),
  "is-string": typeIs("string"),
  "is-web-worker": { to: "can-globals/is-web-worker/is-web-worker" },
  "join-uris": { to: "can-join-uris" },
  last: formula(parts.last, (list) => code`${list} && ${list}[${list}.length - 1]`),
  location: { to: "can-globals/location/location" },
  log: { to: "can-log" },
  "make-array": { ...itself(makeArray), local: parts.makeArray },
  "make-map": { to: "can-make-map" },
  matches: itself(by.elementMethod("matches")),
  mutate: {
    to: "can-dom-mutate/node",
    uses: all(by.same, "appendChild", "insertBefore", "removeChild", "replaceChild"),
  },
  "mutation-observer": { to: "can-globals/mutation-observer/mutation-observer" },
  namespace: { to: "can-namespace" },
  omit: { local: parts.omit },
  param: { to: "can-param" },
  "parse-uri": { to: "can-parse-uri" },
  "set-immediate": itself(by.call(([callback]) => ["setTimeout", callback as t.Node, "0"])),
  "single-reference": { to: "can-single-reference" },
  string: {
    to: "can-string",
    uses: {
      ...all(by.same, "camelize", "capitalize", "esc", "hyphenate", "undHash", "underscore"),
      getObject,
      replaceWith: by.exported("key.replaceWith"),
      sub: by.module("can-key/sub/sub", "sub"),
    },
  },
  "string-to-any": { to: "can-string-to-any" },
  types: { to: "can-types" },
};

/** What can-util put on the `can` namespace and nothing else does, with its module. */
export const ON_NAMESPACE: Readonly<Record<string, string>> = {
  deepAssign: "deep-assign",
  each: "each",
  isArray: "is-array",
  isArrayLike: "is-array-like",
  isEmptyObject: "is-empty-object",
  isFunction: "is-function",
  isPlainObject: "is-plain-object",
  isPromise: "is-promise",
  isString: "is-string",
  last: "last",
  makeArray: "make-array",
  omit: "omit",
  setImmediate: "set-immediate",
};
