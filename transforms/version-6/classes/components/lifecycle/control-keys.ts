import { isIdentifier, memberName, scriptOf, viewModelOf, type CanClass } from "../../../../../src/authoring.ts";
import { acrossApp } from "../../../../common/related.ts";
import type { Plan } from "../../core/plan.ts";
import { isUnsealed } from "../../data/plain-keys.ts";
import { elementKeysOf } from "../dom/keys.ts";
import { viewModelMember } from "../options/parts.ts";

export const PAGE_OBJECTS = /^(window|document|element)$/;

const BROWSER_GLOBALS = /^([A-Z].*|can|history|location|parent|top|screen|visualViewport)$/;

/** The names that an app's scripts read from, or put on, the global object. */
const globalsAround = acrossApp((script) => [
  ...script.globals.keys(),
  ...script.nodes("MemberExpression").flatMap((one) => (isIdentifier(one.object, "window") ? [memberName(one)] : [])),
  ...(script.module.format === "global"
    ? script.bindings.filter(({ scope }) => !scope.parent).map(({ name }) => name)
    : []),
]);

/** Whether a name that the view-model lacks meant a key that it is given later, and not a global. */
function isLaterKey(component: CanClass, name: string): boolean {
  const viewModel = viewModelOf(component);
  const takesAnyKey = viewModel !== undefined && (viewModel.api !== "define" || isUnsealed(viewModel));
  const isGlobal =
    BROWSER_GLOBALS.test(name) || name in globalThis || globalsAround(scriptOf(component.node)).includes(name);
  return takesAnyKey && !isGlobal;
}

/** A key as a plain Control reads it. The component's Control looked names up in the view-model first. */
function controlKey(plan: Plan, component: CanClass, key: string): string {
  return key.replace(/\{([^}]+)\}/g, (whole, path: string) => {
    const [first = "", ...rest] = path.split(".");
    if (first === "viewModel" || first === "scope")
      return rest.length === 0 ? "{element}" : `{viewModel.${rest.join(".")}}`;
    const isOwn =
      viewModelMember(component, first) !== undefined ||
      elementKeysOf(plan, component).undeclared.has(first) ||
      isLaterKey(component, first);
    return isOwn && !PAGE_OBJECTS.test(first) ? `{viewModel.${path}}` : whole;
  });
}

/** The new spelling of each key. Two that come to read alike are told apart by a space, which a Control ignores. */
export function controlKeys(plan: Plan, component: CanClass, keys: readonly string[]): Map<string, string> {
  const spellings = new Map<string, string>();
  const taken = new Set(keys.filter((key) => controlKey(plan, component, key) === key));
  for (const key of new Set(keys)) {
    let spelling = controlKey(plan, component, key);
    while (spelling !== key && taken.has(spelling)) spelling += " ";
    taken.add(spelling);
    spellings.set(key, spelling);
  }
  return spellings;
}
