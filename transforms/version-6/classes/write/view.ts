import {
  block,
  braces,
  code,
  isFunction,
  literalOf,
  memberValue,
  soleValue,
  viewNodeOf,
  type ClassMember,
  type Piece,
  type t,
} from "../../../../src/authoring.ts";
import { helperNames, viewIsOwn } from "../plan/component.ts";
import { elementOf } from "../plan/element.ts";
import { VIEWLESS } from "../plan/slots.ts";
import { functionOf, thisUses } from "../plan/functions.ts";
import type { Draft } from "./draft.ts";
import { functionExpression, newMethod } from "./functions.ts";
import { triviaFor } from "./members.ts";

/** A component bound its helpers to the view-model, and handed them to the view. */
function viewWithHelpers(draft: Draft, view: t.Node, helpers: ClassMember): Piece[] {
  const { script, type } = draft;
  const literal = literalOf(helpers.value) as t.ObjectExpression;
  const holder =
    literal === helpers.value ? draft.hoist("helpers", literal, triviaFor(helpers)) : script.source(helpers.value);
  const needsBinding = (literal.properties as t.ObjectMember[]).some((member) => {
    const fn = functionOf(memberValue(member));
    return !fn || thisUses(fn).length > 0;
  });
  const isText = soleValue(view)?.kind === "node" && !isFunction(literalOf(view));
  const isNamed = view.type === "Identifier" && !isText && !/^(scope|viewModel)$/.test(view.name);
  const renderer = isNamed ? view.name : script.lookUp("view", view) ? script.freshName("renderView") : "view";
  const compile = isNamed
    ? []
    : [draft.statement(code`const ${renderer} = ${isText ? code`${draft.use("stache")}(${view})` : view}`)];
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

export function writeView(draft: Draft): void {
  const { type, script } = draft;
  const view = viewNodeOf(type);
  const { prop, context } = VIEWLESS;
  const showsChildren = !view && elementOf(draft.plan, type).slots.has(prop);
  if (showsChildren)
    draft.addStatic("view", script.quote(`{{#if(this.${prop})}}{{this.${prop}(${context}=this)}}{{/if}}`));
  if (!view) return;
  if (!viewIsOwn(type)) return draft.addStatic("view", `${script.source(type.superNode as t.Node)}.view`);
  const option = type.members.named.get("view") ?? type.members.named.get("template");
  const helpers = type.members.named.get("helpers");
  if (helpers && helperNames(type).length > 0)
    draft.addMember(newMethod("static get view()", ...viewWithHelpers(draft, view, helpers)), triviaFor(option));
  else draft.addStatic("view", functionExpression(view), triviaFor(option));
}
