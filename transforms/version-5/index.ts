import type { FindingKind, Notice, Transform } from "../../src/authoring.ts";
import { ajaxError, ajaxErrors } from "./ajax-errors.ts";
import { canSet, customComparison, setChanged, sortedByIdentity } from "./can-set.ts";
import { canUtil, utilityLeft } from "./can-util.ts";
import { cacheOrder, connections, identityInDoubt, unseenConnection } from "./connections.ts";
import { routeHandlers } from "./control-routes.ts";
import { debug, drawGraph } from "./debug.ts";
import { eventBindings, eventBindingStart } from "./event-bindings.ts";
import { listQuery, listSetDefinition } from "./list-query.ts";
import { model } from "./model.ts";
import { namespace, notExported } from "./namespace.ts";
import { canJquery, legacyStore, packages } from "./packages.ts";
import { pushstate } from "./pushstate.ts";
import { routeData, typedRouteKeys } from "./route-data.ts";
import { scopeSearch } from "./scope-search.ts";
import { stealMain } from "./steal-main.ts";
import { eachOfArrayLike } from "./util-lists.ts";

export const transforms: readonly Transform[] = [
  canUtil,
  model,
  canSet,
  connections,
  listQuery,
  pushstate,
  routeData,
  routeHandlers,
  ajaxErrors,
  eventBindings,
  scopeSearch,
  debug,
  namespace,
  packages,
  stealMain,
];

export const findingKinds: readonly FindingKind[] = [
  utilityLeft,
  customComparison,
  setChanged,
  unseenConnection,
  identityInDoubt,
  listSetDefinition,
  typedRouteKeys,
  cacheOrder,
  ajaxError,
  eventBindingStart,
  drawGraph,
  notExported,
  canJquery,
  legacyStore,
];

export const notices: readonly Notice[] = [eachOfArrayLike, sortedByIdentity];
