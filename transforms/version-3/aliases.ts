import { MOVES } from "./module-table.ts";

/** The modules for whose paths can-migrate 2 had no transforms. */
const NO_PATH_TRANSFORM = /^can(-batch|-ejs|-view-nodelist)?$/;

/** The `can-X/replace` transforms of can-migrate 2 whose work a group does, where they are not just its own. */
const REPLACED: Readonly<Record<string, string>> = {
  "can-event": "event addEvent removeEvent dispatch listenTo stopListening one",
  "can-param": "param deparam",
  "can-string": "camelize capitalize esc getObject hyphenate sub underscore",
  "can-util": "buildFragment frag isArray isDeferred isEmptyObject isFunction makeArray",
  "can-view-callbacks": "view-callbacks view-attr view-tag",
  jquery: "addClass append remove",
};
const REPLACES_OWN_NAME =
  /^can-(ajax|batch|component|compute|construct|control|each|fixture|list|map|model|mustache|route|stache|view-(autorender|live|scope|target))$/;

const OTHERS: Readonly<Record<string, string>> = { "can-extend": "can-extend/can-extend", jquery: "can-data/can-data" };

/** The names under which can-migrate 2 did the work of a `package/…` transform. */
export function aliasesOf(group: string): string[] {
  const hasPaths = !NO_PATH_TRANSFORM.test(group) && [...MOVES.values()].some((move) => move.group === group);
  return [
    ...(hasPaths ? [`${group}/import`, `${group}/require`] : []),
    ...(REPLACES_OWN_NAME.test(group) ? [`${group}/replace`] : []),
    ...(REPLACED[group]?.split(" ").map((name) => `can-${name}/replace`) ?? []),
    ...(OTHERS[group] ? [OTHERS[group]] : []),
  ];
}
