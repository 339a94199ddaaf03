/** The single package behind each name that `"can"` exports. */
export const PACKAGE_OF: Readonly<Record<string, string>> = {
  CanList: "can-list",
  CanMap: "can-map",
  Component: "can-component",
  Construct: "can-construct",
  Control: "can-control",
  DeepObservable: "can-deep-observable",
  DefineList: "can-define/list/list",
  DefineMap: "can-define/map/map",
  MaybeBoolean: "can-data-types/maybe-boolean/maybe-boolean",
  MaybeDate: "can-data-types/maybe-date/maybe-date",
  MaybeNumber: "can-data-types/maybe-number/maybe-number",
  MaybeString: "can-data-types/maybe-string/maybe-string",
  Model: "can-model",
  ObservableArray: "can-observable-array",
  ObservableObject: "can-observable-object",
  Observation: "can-observation",
  ObservationRecorder: "can-observation-recorder",
  QueryLogic: "can-query-logic",
  Reflect: "can-reflect",
  ResolverObservable: "can-simple-observable/resolver/resolver",
  RoutePushstate: "can-route-pushstate",
  Scope: "can-view-scope",
  SimpleMap: "can-simple-map",
  StacheElement: "can-stache-element",
  ajax: "can-ajax",
  assign: "can-assign",
  bind: "can-bind",
  canMapDefine: "can-map-define",
  compute: "can-compute",
  connect: "can-connect",
  connectTag: "can-connect-tag",
  constructSuper: "can-construct-super",
  define: "can-define",
  defineBackup: "can-define-backup",
  defineLazyValue: "can-define-lazy-value",
  defineRealtimeRestModel: "can-define-realtime-rest-model",
  defineRestModel: "can-define-rest-model",
  diff: "can-diff",
  domData: "can-dom-data",
  domEvents: "can-dom-events",
  domMutate: "can-dom-mutate",
  domMutateDomEvents: "can-dom-mutate/dom-events",
  fixture: "can-fixture",
  key: "can-key",
  nodeList: "can-view-nodelist",
  observe: "can-observe",
  queues: "can-queues",
  realtimeRestModel: "can-realtime-rest-model",
  restModel: "can-rest-model",
  route: "can-route",
  set: "can-set-legacy",
  stache: "can-stache",
  stacheBindings: "can-stache-bindings",
  stringToAny: "can-string-to-any",
  superModel: "can-super-model",
  type: "can-type",
  value: "can-value",
  viewCallbacks: "can-view-callbacks",
  viewLive: "can-view-live",
  viewModel: "can-view-model",
};

const NAME_OF_MODULE = new Map([
  ...Object.entries(PACKAGE_OF).map(([name, module]) => [module, name] as const),
  ["can-connect/all", "connect"],
  ["can-model/src/can-model", "Model"],
  ["can-set", "set"],
  ["can-connect/can/base-map/base-map", "connect.baseMap"],
  ["can-connect/can/super-map/super-map", "connect.superMap"],
  ["can/component/component", "Component"],
  ["can/compute/compute", "compute"],
  ["can/construct/construct", "Construct"],
  ["can/control/control", "Control"],
  ["can/list/list", "CanList"],
  ["can/map/map", "CanMap"],
  ["can/model/model", "Model"],
  ["can/route/route", "route"],
  ["can/view/stache/stache", "stache"],
]);

/** The namespace has shorter names for these than the ES module does. */
const NAMESPACE_NAMES = new Map([
  ["Map", "CanMap"],
  ["List", "CanList"],
  ["view.callbacks", "viewCallbacks"],
]);

export const namespaceName = (name: string): string =>
  [...NAMESPACE_NAMES].find(([, exported]) => exported === name)?.[0] ?? name;

const BUNDLE_FILE = /(?:^|\/)(?:core|ecosystem|everything)(?:\.min)?\.mjs$/;

export const isAddress = (specifier: string): boolean => /^(?:https?:)?\/\//.test(specifier);

/** Whether a specifier names a prebuilt CanJS bundle, beside which no package can be imported. */
export function isBundle(specifier: string): boolean {
  if (isAddress(specifier)) return /\/can(?:@[^/]*)?(?:\/[\w.]+\.m?js|\/\+esm|\/)?(?:\?.*)?$/.test(specifier);
  return BUNDLE_FILE.test(specifier) && /^[./]|(?:^|\/)can\//.test(specifier);
}

/** One spelling for each module outside the project: no plugin, extension or StealJS shorthand; `can` for its bundles. */
export function canonicalModule(specifier: string): string {
  let module = canonicalModules.get(specifier);
  if (module === undefined) canonicalModules.set(specifier, (module = canonicalize(specifier)));
  return module;
}

const canonicalModules = new Map<string, string>();

function canonicalize(specifier: string): string {
  if (isBundle(specifier)) return "can";
  const module = specifier
    .replace(/!.*$/, "")
    .replace(/^.*node_modules\//, "")
    .replace(/([^/]+)\/$/, "$1/$1")
    .replace(/\.js$/, "")
    .replace(/^can\/es\//, "")
    .replace(/^([^/]+)\/\1$/, "$1");
  return /^can\/(?:core|ecosystem|everything|legacy|all)$/.test(module) ? "can" : module;
}

export const isCanModule = (module: string): boolean => /^can(?:$|[-/])/.test(module);

/** The npm package that holds a module. */
export const packageOf = (specifier: string): string => /^(?:@[^/]+\/)?[^/!]*/.exec(specifier)?.[0] ?? specifier;

/** Whether a module's value is the whole `can` namespace, as that of many CanJS 2.3 modules is. */
export const isNamespaceModule = (module: string): boolean =>
  /^can(?:\/(?:util(?:\/(?:util|can|library|jquery|zepto|string|deparam))*|view|observe|construct\/(?:super|proxy)|route\/pushstate))?$/.test(
    module.replace(/\/([^/]+)\/\1$/, "/$1"),
  );

/** The dotted name under which `"can"` offers something, such as `route.register`. */
export function canonicalName(module: string, path: readonly string[]): string | undefined {
  const [first = "", ...rest] = path;
  if (isNamespaceModule(module)) return [NAMESPACE_NAMES.get(first) ?? first, ...rest].join(".");
  const name = NAME_OF_MODULE.get(module) ?? NAME_OF_MODULE.get(module.replace(/[^/]+$/, "$&/$&"));
  return name && [name, ...path].join(".");
}
