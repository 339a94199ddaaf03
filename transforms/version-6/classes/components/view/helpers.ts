import {
  block,
  braces,
  code,
  isFunction,
  keyName,
  literalOf,
  memberName,
  memberValue,
  soleValue,
  valuesOf,
  type CanClass,
  type ClassMember,
  type Piece,
  type t,
} from "../../../../../src/authoring.ts";
import { functionOf, thisUses } from "../../code/functions.ts";
import { changesOverTime } from "../../code/stable-expressions.ts";
import type { Draft } from "../../core/draft.ts";
import type { Plan } from "../../core/plan.ts";
import type { Rule } from "../../core/rule.ts";
import { triviaFor } from "../../definitions/members.ts";
import { DOM_NAME } from "../dom/keys.ts";
import { isDomName, LIFECYCLE_NAMES } from "../dom/names.ts";
import { COMPONENT_OPTION } from "../options/options.ts";
import { viewIsOwn } from "../options/parts.ts";

export function helperNames(component: CanClass): string[] {
  const value = soleValue(component.member("helpers")?.value);
  const properties = value?.kind === "node" && value.node.type === "ObjectExpression" ? value.node.properties : [];
  return properties.flatMap((property) => keyName(property) ?? []);
}

function inspectHelpers(plan: Plan, component: CanClass): void {
  const helpers = component.member("helpers");
  if (!helpers) return;
  const literal = soleValue(helpers.value);
  const names =
    literal?.kind === "node" && literal.node.type === "ObjectExpression" ? literal.node.properties : undefined;
  const isInherited = helpers.type !== component && viewIsOwn(component);
  if (
    !names ||
    isInherited ||
    names.some(({ type }) => type === "SpreadElement") ||
    (helpers.type === component && !viewIsOwn(component))
  ) {
    return plan.keep(component, COMPONENT_OPTION, "helpers");
  }
  for (const name of helperNames(component))
    if (isDomName(name) || LIFECYCLE_NAMES.has(name)) plan.keep(component, DOM_NAME, name);
}

/** Whether a view is text, which an element compiles only if it is not wrapped. */
function isTemplateText(view: t.Node): boolean {
  const values = valuesOf(view);
  const isWritten = values.length > 0 && values.every((value) => value.kind === "node" && !isFunction(value.node));
  return isWritten || /^(innerHTML|text|textContent)$/.test(memberName(view) ?? "");
}

/** A component bound its helpers to the view-model, and handed them to the view. */
export function viewWithHelpers(draft: Draft, view: t.Node, helpers: ClassMember): Piece[] {
  const { script, type } = draft;
  const literal = literalOf(helpers.value) as t.ObjectExpression;
  const holder =
    literal === helpers.value ? draft.hoist("helpers", literal, triviaFor(helpers)) : script.source(helpers.value);
  const needsBinding = (literal.properties as t.ObjectMember[]).some((member) => {
    const fn = functionOf(memberValue(member));
    return !fn || thisUses(fn).length > 0;
  });
  const isText = isTemplateText(view);
  const isNamed = view.type === "Identifier" && !isText && !/^(scope|viewModel)$/.test(view.name);
  const compiled = isText ? code`${draft.use("stache")}(${view})` : view;
  const outer = changesOverTime(view) ? draft.hoist("view", compiled) : isNamed ? view.name : undefined;
  const renderer = outer ?? (script.lookUp("view", view) ? script.freshName("renderView") : "view");
  const compile = outer ? [] : [draft.statement(code`const ${renderer} = ${compiled}`)];
  const render = (value: Piece): Piece =>
    code`${renderer}(scope, ${braces(script, [{ piece: value === "helpers" ? value : code`helpers: ${value}` }], !needsBinding)})`;
  if (!needsBinding) return [...compile, draft.returns(code`(scope) => ${render(holder)}`)];
  const bound = helperNames(type).map((name) => ({
    piece: `${script.key(name)}: ${holder}${script.access(name)}.bind(viewModel)`,
  }));
  const body = block([
    draft.statement(`const viewModel = scope.peek(${script.quote("this")})`),
    draft.returns(render(braces(script, bound, false))),
  ]);
  return [...compile, draft.returns(code`(scope) => ${body}`)];
}

export const viewHelpers: Rule = { only: "components", definition: inspectHelpers };
