import { fixtureName } from "./fixtures.ts";
import { CAN_MAP, packageNamed, VIEW_MODEL } from "./locals.ts";
import { modelClass } from "./models.ts";
import { jQueryFunction, movedTo, writtenAs, type Replacement } from "./replacements.ts";
import * as calls from "./utility-calls.ts";
import * as views from "./view-calls.ts";

const { BATCH, EVENT, STRING } = calls;
const CALLBACKS = packageNamed("can-view-callbacks", "canViewCallbacks", "view.callbacks");
const LIST = packageNamed("can-list", "CanList", "List");
const FRAG = packageNamed("can-util/dom/frag/frag", "frag");

const to = (...target: Parameters<typeof packageNamed>): Replacement => movedTo(packageNamed(...target));
const util = (name: string, wish: string, global = wish): Replacement =>
  to(`can-util/js/${name}/${name}`, wish, global);
const all = (names: string, replace: (name: string) => Replacement): Record<string, Replacement> =>
  Object.fromEntries(names.split(" ").map((name) => [name, replace(name)]));

/** What becomes of each name of CanJS 2.3's `can` object, grouped by the `package/…` transform that does it. */
export const NAMESPACE: Readonly<Record<string, Readonly<Record<string, Replacement>>>> = {
  "can-ajax": all("ajax ajaxPrefilter ajaxSetup ajaxTransport getJSON getScript post", () => jQueryFunction),
  "can-batch": {
    batch: movedTo(BATCH),
    ...all("batch.trigger Map.triggerBatch Observe.triggerBatch", () => calls.batchTrigger),
    ...all("Map.startBatch Observe.startBatch", () => movedTo(BATCH, "start")),
    ...all("Map.stopBatch Observe.stopBatch", () => movedTo(BATCH, "stop")),
  },
  "can-component": { Component: to("can-component", "Component") },
  "can-compute": { compute: to("can-compute", "compute") },
  "can-construct": { Construct: to("can-construct", "Construct") },
  "can-control": { Control: to("can-control", "Control") },
  "can-each": { each: calls.each },
  "can-event": {
    event: movedTo(EVENT),
    trigger: calls.trigger,
    addEvent: movedTo(EVENT, "addEventListener"),
    removeEvent: movedTo(EVENT, "removeEventListener"),
    ...all("dispatch listenTo stopListening one", calls.eventMethod),
    ...all("bind on", () => calls.eventMethod("on")),
    ...all("unbind off", () => calls.eventMethod("off")),
  },
  "can-extend": { extend: jQueryFunction, simpleExtend: util("assign", "assign") },
  "can-fixture": { fixture: fixtureName },
  "can-list": all("List Observe.List", () => movedTo(LIST)),
  "can-map": all("Map Observe", () => movedTo(CAN_MAP)),
  "can-model": { Model: modelClass },
  "can-mustache": all("mustache Mustache view.mustache", () => views.stache),
  "can-param": { param: to("can-param", "param"), deparam: to("can-deparam", "deparam") },
  "can-route": { route: to("can-route", "route") },
  "can-stache": {
    ...all("stache view.stache", () => views.stache),
    ...all("view template", () => views.view),
    ...all("view.preload view.registerView", () => views.register),
  },
  "can-string": {
    ...all("camelize capitalize esc hyphenate sub underscore", (name) => movedTo(STRING, name)),
    getObject: calls.getObject,
  },
  "can-util": {
    isArray: writtenAs("Array.isArray"),
    isArrayLike: util("is-array-like", "isArrayLike"),
    isEmptyObject: util("is-empty-object", "isEmptyObject"),
    isFunction: util("is-function", "isFunction"),
    isPlainObject: util("is-plain-object", "isPlainObject"),
    ...all("isDeferred isPromise", () => to("can-util/js/is-promise-like/is-promise-like", "isPromiseLike", null)),
    joinURIs: util("join-uris", "joinURIs"),
    last: util("last", "last"),
    makeArray: util("make-array", "makeArray"),
    dev: util("dev", "dev"),
    import: util("import", "importModule", "import"),
    childNodes: to("can-util/dom/child-nodes/child-nodes", "childNodes"),
    cid: to("can-cid", "cid"),
    proxy: calls.proxy,
    ...all("frag view.frag view.fragment", () => movedTo(FRAG)),
    buildFragment: to("can-util/dom/fragment/fragment", "buildFragment", "fragment"),
  },
  "can-view-autorender": { autorender: to("can-view-autorender", "canAutorender", "autorender") },
  "can-view-callbacks": {
    "view.callbacks": movedTo(CALLBACKS),
    "view.attr": movedTo(CALLBACKS, "attr"),
    "view.tag": movedTo(CALLBACKS, "tag"),
  },
  "can-view-live": { "view.live": to("can-view-live", "canViewLive", null) },
  "can-view-model": all("viewModel scope", () => movedTo(VIEW_MODEL)),
  "can-view-nodelist": { "view.nodeLists": to("can-view-nodelist", "nodeLists", null) },
  "can-view-parser": { "view.parser": to("can-view-parser", "HTMLParser") },
  "can-view-scope": { "view.Scope": to("can-view-scope", "Scope", "view.Scope") },
  "can-view-target": { "view.target": to("can-view-target", "canViewTarget", null) },
  jquery: {
    ...all("$ Callbacks Deferred Event contains grep inArray isNumeric isWindow map merge", () => jQueryFunction),
    ...all("noop now parseHTML parseJSON parseXML trim type unique when", () => jQueryFunction),
    ...all("addClass append data filter get has remove", () => calls.jQueryMethod),
  },
};

const rows = new Map(
  Object.entries(NAMESPACE).flatMap(([group, names]) =>
    Object.entries(names).map(([name, replace]) => [name, { group, replace }] as const),
  ),
);

export const rowFor = (name: string): { group: string; replace: Replacement } | undefined => rows.get(name);
