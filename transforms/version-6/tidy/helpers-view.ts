// Reads the view that a migration wrapped, to hand it a component's helpers.
import {
  bindingOf,
  exportsOf,
  contains,
  enclosingFunction,
  isMember,
  keyName,
  parentOf,
  propertyValue,
  scriptOf,
  type CanClass,
  type t,
} from "../../../src/authoring.ts";

export interface WrappedView {
  /** `static get view()` */
  member: t.ClassMethod;
  /** The expression for the view itself. */
  renderer: t.Node;
  helpers: t.ObjectExpression;
  /** The statement that declares the helpers. */
  declaration: t.Node;
  /** The helpers get the element as `this`. */
  isBound: boolean;
}

const PEEKS_VIEW_MODEL = /^const viewModel = scope\.peek\((["'])this\1\);?$/;

/** The `view(scope, { helpers })` that a wrapper returns. */
function renderCall(wrapper: t.Node | null | undefined): t.CallExpression | undefined {
  if (wrapper?.type !== "ArrowFunctionExpression" || wrapper.params.length !== 1) return undefined;
  const script = scriptOf(wrapper);
  const [peek, result, ...others] = wrapper.body.type === "BlockStatement" ? wrapper.body.body : [];
  const isBinding = peek && others.length === 0 && PEEKS_VIEW_MODEL.test(script.source(peek));
  const call = isBinding && result?.type === "ReturnStatement" ? result.argument : wrapper.body;
  if (call?.type !== "CallExpression" || call.arguments.length !== 2) return undefined;
  const [scope, options] = call.arguments;
  const isPlain =
    bindingOf(scope) === bindingOf(wrapper.params[0]) &&
    options?.type === "ObjectExpression" &&
    options.properties.length === 1;
  return isPlain ? call : undefined;
}

/** In `{ a: holder.a.bind(viewModel) }`: the `holder`. */
function holderOfBound(bound: t.ObjectExpression): t.Node | undefined {
  const script = scriptOf(bound);
  const holders = bound.properties.map((one) => {
    const bind = one.type === "ObjectProperty" && one.value.type === "CallExpression" ? one.value.callee : undefined;
    const holder = isMember(bind) && isMember(bind.object) ? bind.object.object : undefined;
    const expected = holder && `${script.source(holder)}.${keyName(one)}.bind(viewModel)`;
    return one.type === "ObjectProperty" && script.source(one.value) === expected ? holder : undefined;
  });
  return holders.every((one) => one && bindingOf(one) === bindingOf(holders[0])) ? holders[0] : undefined;
}

export function readWrappedView(type: CanClass): WrappedView | undefined {
  const member = type.statics.named.get("view")?.node;
  if (member?.type !== "ClassMethod" || member.kind !== "get" || member.body.body.length > 2) return undefined;
  const script = scriptOf(member);
  const [first, last = first] = member.body.body;
  const call = last?.type === "ReturnStatement" ? renderCall(last.argument) : undefined;
  const given = propertyValue(call?.arguments[1], "helpers");
  if (!call || !given) return undefined;
  const [local, ...others] = first?.type === "VariableDeclaration" ? first.declarations : [];
  const isLocal = local && others.length === 0 && bindingOf(local.id) === bindingOf(call.callee);
  const renderer = first === last ? call.callee : isLocal ? local.init : undefined;

  const isBound = given.type === "ObjectExpression";
  const holder = bindingOf(isBound ? holderOfBound(given) : given);
  const declarator = parentOf(holder?.identifier);
  const declaration = parentOf(declarator);
  const helpers = declarator?.type === "VariableDeclarator" ? declarator.init : undefined;
  if (!renderer || !holder || helpers?.type !== "ObjectExpression" || declaration?.type !== "VariableDeclaration")
    return undefined;
  const isPrivate =
    declaration.declarations.length === 1 &&
    holder.writes.length + exportsOf(holder.identifier).length === 0 &&
    holder.references.every((use) => contains(member, use)) &&
    enclosingFunction(declaration) === enclosingFunction(type.node) &&
    (!isBound || given.properties.length === helpers.properties.length);
  const ownComments = script.commentsIn(member);
  const canEdit = script.canEdit(member) && script.canEdit(declaration) && ownComments.length === 0;
  return isPrivate && canEdit && helpers.properties.length > 0
    ? { member, renderer, helpers, declaration, isBound }
    : undefined;
}
