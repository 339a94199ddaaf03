import {
  assignmentTo,
  destinationsOf,
  keyName,
  memberName,
  parentOf,
  propertyValue,
  viewModelOf,
  type CanClass,
  type t,
} from "../../../../src/authoring.ts";
import * as write from "../write/element-calls.ts";
import { elementOf } from "./element.ts";
import { feed } from "./openness.ts";
import { type Plan } from "./plan.ts";
import { filesAround } from "./related.ts";
import { type Use } from "./uses.ts";
import { readsIn, type Read } from "./view.ts";

/** Whether a template shows a stored instance where it can be taken out and put back. */
function isShownTwice(plan: Plan, { script, node }: Use): boolean {
  return destinationsOf(node).some((use) => {
    const parent = parentOf(use);
    const isAssigned = parent?.type === "AssignmentExpression";
    const key = isAssigned ? memberName(parent.left) : parent?.type === "ObjectProperty" ? keyName(parent) : undefined;
    if (key === undefined) return false;
    // An instance that has a name of its own can be assigned again.
    const canReturn = isAssigned && use !== node;
    const shows = ({ lookup, node: holder }: Read): boolean =>
      holder.kind === "mustache" &&
      (canReturn || holder.parent.kind === "section") &&
      lookup.key.replace(/^.*[./]/, "") === key;
    return filesAround(plan, script.file).some((file) =>
      file.templates.some((template) => readsIn(template).some(shows)),
    );
  });
}

function inspectConstruction(plan: Plan, use: Use, node: t.NewExpression, components: CanClass[]): void {
  const [options] = node.arguments;
  const isPlain =
    !options ||
    (node.arguments.length === 1 &&
      options.type === "ObjectExpression" &&
      options.properties.every((one) => one.type === "ObjectProperty" && keyName(one) === "viewModel"));
  const canRewrite = use.isCertain && use.values.length === 1 && use.script.canEdit(node);
  for (const component of components) {
    if (!isPlain) plan.keep(component, "component-option", "what is passed to new, other than a viewModel,");
    if (isShownTwice(plan, use)) plan.keep(component, "element-reuse");
    feed(plan, viewModelOf(component), propertyValue(options, "viewModel"));
    elementOf(plan, component).startsEarly = true;
    if (!canRewrite) answerNew(plan, component);
  }
  if (canRewrite) plan.rewrite(node, components, () => write.construction(use.script, node));
}

export function answerNew(plan: Plan, component: CanClass): void {
  const element = elementOf(plan, component);
  element.answersNew = element.startsEarly = true;
  element.selfGetters.add("element").add("viewModel");
}

/** Notes what the code does with the object that `new MyComponent()` gave, which is now the element itself. */
export function inspectComponentUse(plan: Plan, use: Use): void {
  const { script, node, name, access } = use;
  const components = use.legacy("instance").filter(({ family }) => family === "component");
  if (node.type === "NewExpression" && components.length > 0) inspectConstruction(plan, use, node, components);
  if (!access || (name !== "element" && name !== "viewModel") || components.length === 0) return;
  if (use.values.length === 1 && script.canEdit(access) && !assignmentTo(access)) {
    plan.rewrite(access, components, () => script.replace(access, node));
  } else for (const component of components) elementOf(plan, component).selfGetters.add(name);
}
