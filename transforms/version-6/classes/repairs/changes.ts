// The repairs to how lists announce their changes, and to how views follow them.
import { memoize, scriptOf, viewModelOf, type CanClass, type ProjectFile } from "../../../../src/authoring.ts";
import { relatedFiles } from "../../../common/related.ts";
import type { Part } from "../../../compat/index.ts";
import { listOrder, unobservedNewLists, wholeListChanges } from "../../../compat/parts/list-changes.ts";
import { bindingOrder, movedViews, removedLoops, settledConnections } from "../../../compat/parts/live-views.ts";
import type { Repair } from "./list.ts";

type Test = (type: CanClass) => boolean;

/** Whether any script or template of a class's app has such text. */
function appHas(pattern: RegExp): Test {
  const search = memoize((files: ProjectFile[]) => files.some(({ text }) => pattern.test(text)));
  return ({ node }) => search(relatedFiles(scriptOf(node).file));
}

// A connection changes the lists that it has loaded.
const changesLists = appHas(/\.(push|unshift|pop|shift|splice|sort|reverse|replace)\(|[rR]eal-?[tT]ime|superModel/);
const hasViews = appHas(/\{\{/);
const hasGetters = appHas(/\bget\s+\w+\s*\(|\b(get|async)\s*[(:]/);
const bindsBothWays = appHas(/:bind\b|\bvalue\.bind\(/);

const actsWhenConnected: Test = (type) =>
  type.family === "component" &&
  viewModelOf(type)?.member(type.api === "class" ? "connected" : "connectedCallback") !== undefined;

const passesValuesUp = appHas(/\s[\w:-]+:(bind|to)=|\bvalue\.(bind|to)\(/);

const wherever = (part: Part, isPossible: Test): Repair => ({ part, isPossible, isShown: () => false });

export const changeRepairs: readonly Repair[] = [
  wherever(unobservedNewLists, (type) => changesLists(type) && (hasGetters(type) || hasViews(type))),
  wherever(wholeListChanges, changesLists),
  wherever(listOrder, appHas(/\.(sort|reverse)\(/)),
  wherever(removedLoops, appHas(/\{\{-?\s*#\s*(each|for)\b/)),
  // The order shows only where a value goes up, from a component or from a field in its view.
  wherever(bindingOrder, (type) => type.family === "component" && passesValuesUp(type)),
  wherever(movedViews, ({ family }) => family === "component"),
  wherever(settledConnections, (type) => actsWhenConnected(type) && bindsBothWays(type)),
];
