// CanJS 6's {{#each}} throws if its list is missing at first, then arrives, and then is replaced.
import {
  assignedValues,
  componentsFor,
  componentsRendering,
  definitionOf,
  isFunction,
  parseExpression,
  propertyValue,
  viewModelOf,
  type CanClass,
  type expression,
  type FindingKind,
  type stache,
  type Template,
  type Transform,
} from "../../../src/authoring.ts";

export const lateList: FindingKind = {
  id: "late-list",
  message:
    "CanJS 6's each throws when {key}, missing at first, is replaced by a second list. Loop with for(item of {key}), or give it a default.",
};

/** The key in `name(key)` or `name key`. */
function keyGivenTo(name: string, call: expression.Expression): string | undefined {
  if (call.kind !== "call" && call.kind !== "helper") return undefined;
  const [first] = call.args;
  return call.callee.kind === "lookup" && call.callee.key === name && first?.kind === "lookup" ? first.key : undefined;
}

function arrivesLate(component: CanClass, name: string): boolean {
  const viewModel = viewModelOf(component);
  const member = viewModel?.member(name);
  if (!viewModel || member?.role !== "prop") return false;
  const has = (key: string) => propertyValue(definitionOf(member), key);
  const getter = has("get");
  if (has("default") ?? has("Default")) return false;
  if (isFunction(getter)) return getter.params.length > 1;
  return (
    isFunction(has("async") ?? has("value")) || assignedValues(viewModel.as("instance"), name, member.node).length > 0
  );
}

function ancestorsOf(node: stache.StacheNode): stache.StacheNode[] {
  const ancestors: stache.StacheNode[] = [];
  for (let parent = node.parent; parent.kind !== "template"; parent = parent.parent) ancestors.push(parent);
  return ancestors;
}

/** Whether a section's list is a prop that gets its value after the first rendering. */
function isLate(template: Template, section: stache.Section, key: string): boolean {
  const ancestors = ancestorsOf(section);
  const isText = ancestors.some((one) => one.kind === "attribute");
  const isGuarded = ancestors.some(
    (one) => one.kind === "section" && keyGivenTo("if", parseExpression(template.text, one.open.expression)) === key,
  );
  // With `leakScope`, content reads the view-model of the component around it.
  const around = ancestors.flatMap((one) => (one.kind === "element" ? componentsFor(one.name, template.file) : []));
  const owners = [...componentsRendering(template), ...around.filter((one) => one.member("leakScope"))];
  return !isText && !isGuarded && owners.some((owner) => arrivesLate(owner, key.replace(/^this\./, "")));
}

export const lateLists: Transform = {
  name: "can-stache/late-lists",
  version: 6,
  summary: "Puts {{#each}} inside {{#if}} where its list arrives after the first rendering",
  template(template) {
    if (!template.text.includes("each")) return;
    for (const { node, expression } of template.expressions) {
      const key = keyGivenTo("each", expression);
      if (!key || node.kind !== "section" || node.open.sigil !== "#" || !isLate(template, node, key)) continue;
      if (node.else || !node.close) {
        template.report(node, lateList, { key });
        continue;
      }
      // Only the outer braces are replaced, so that other edits in and around the section keep their places.
      template.replace({ start: node.start, end: node.start + 1 }, `{{#if(${key})}}{`);
      template.replace({ start: node.close.end - 1, end: node.close.end }, "}{{/if}}");
    }
  },
};
