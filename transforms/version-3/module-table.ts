import { externalSpecifier, type Script } from "../../src/authoring.ts";

export interface Move {
  /** The `package/…` transform that makes it. */
  group: string;
  /** Undefined if nothing needs loading in its place. */
  module: string | undefined;
}

const to = (module: string, group = module): Move => ({ group, module });
const unneeded = (group: string): Move => ({ group, module: undefined });

/** Where each module of CanJS 2.3 went, by its path below `can/`. */
export const MOVES: ReadonlyMap<string, Move> = new Map(
  Object.entries({
    component: to("can-component"),
    compute: to("can-compute"),
    construct: to("can-construct"),
    "construct/proxy": unneeded("can"),
    "construct/super": to("can-construct-super"),
    control: to("can-control"),
    "control/route": unneeded("can"),
    event: to("can-event"),
    list: to("can-list"),
    map: to("can-map"),
    "map/backup": to("can-map-backup"),
    "map/define": to("can-map-define"),
    model: to("can-model"),
    observe: unneeded("can"),
    route: to("can-route"),
    "route/pushstate": to("can-route-pushstate"),
    util: unneeded("can"),
    "util/batch": to("can-event/batch/batch", "can-batch"),
    "util/can": unneeded("can"),
    "util/fixture": to("can-fixture"),
    "util/jquery": unneeded("can"),
    "util/library": unneeded("can"),
    "util/string": unneeded("can"),
    "util/string/deparam": unneeded("can"),
    "util/view_model": unneeded("can"),
    view: unneeded("can"),
    "view/autorender": to("can-view-autorender"),
    "view/bindings": to("can-stache-bindings", "can-stache"),
    "view/callbacks": to("can-view-callbacks"),
    "view/ejs": to("can-ejs"),
    "view/href": to("can-view-href"),
    "view/import": to("can-view-import"),
    "view/live": to("can-view-live"),
    "view/mustache": to("can-stache", "can-mustache"),
    "view/node_lists": to("can-view-nodelist"),
    "view/parser": to("can-view-parser"),
    "view/scope": to("can-view-scope"),
    "view/stache": to("can-stache"),
    "view/target": to("can-view-target"),
  }),
);

/** The path below `can/` of a module of CanJS 2.3, given its canonical name. */
export function oldPathOf(module: string | undefined): string | undefined {
  const path = /^can\/(?:dist\/(?:cjs|amd\/can)\/)?(.+)$/.exec(module ?? "")?.[1] ?? "";
  const isOld = /^(component|compute|construct|control|event|list|map|model|observe|route|util|view)(\/|$)/.test(path);
  return isOld ? path.replace(/(^|\/)([^/]+)\/\2$/, "$1$2") : undefined;
}

export const oldPathIn = (script: Script, specifier: string): string | undefined =>
  oldPathOf(externalSpecifier(script, specifier));

/** Whether this run makes the moves of a group. */
export const runsGroup = (script: Script, group: string): boolean => script.project.runs(`package/${group}`);

/** The package that an import names once this run is done. */
export function moduleAfterRun(script: Script, specifier: string): string | undefined {
  const move = MOVES.get(oldPathIn(script, specifier) ?? "");
  return move && runsGroup(script, move.group) ? move.module : externalSpecifier(script, specifier);
}
