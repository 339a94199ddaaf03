import type * as t from "@babel/types";
import { isLoaderCall, requiredSpecifier, WHOLE } from "../parsed/module.ts";
import { scriptOf } from "../parsed/script.ts";
import { bindingOf, isClass, isFunction, isMember, memberName, stringValue, type Invocation } from "../syntax/nodes.ts";
import { classAt, type CanClass } from "./classes.ts";
import { componentsFor, viewModelOf } from "./components.ts";
import { connectionOf } from "./connections.ts";
import { constantString, holding, returnsOf, settled, valuesOf } from "./evaluate.ts";
import { itemValues } from "./instances.ts";
import { moduleValues } from "./modules.ts";
import { propertyValues } from "./properties.ts";
import {
  externalMember,
  gather,
  globalName,
  objectValue,
  PRIMITIVE,
  UNKNOWN,
  type External,
  type Value,
  type Values,
} from "./value.ts";

/** What a call gives a parameter that its function hands back. Else each call would stand for the arguments of all. */
function handedBack(fn: t.Function, result: t.Node, call: Invocation | undefined): t.Node | undefined {
  const binding = bindingOf(result);
  if (!call || !binding || binding.writes.length > 0) return undefined;
  if (call.arguments.some(({ type }) => type === "SpreadElement")) return undefined;
  return call.arguments[(fn.params as t.Node[]).indexOf(binding.identifier)];
}

/** What a function may return: from one call, or from any. */
export function returnValues(fn: t.Function, call?: Invocation): Values {
  const values = (): Values => gather(returnsOf(fn), (result) => valuesOf(handedBack(fn, result, call) ?? result));
  return fn.generator ? UNKNOWN : fn.async ? holding("promise", () => settled(values())) : values();
}

const callbackValues = (callback: t.Node | undefined): Values =>
  gather(callback ? valuesOf(callback) : [], (value) =>
    value.kind === "node" && isFunction(value.node) ? returnValues(value.node) : UNKNOWN,
  );

export const isJQuery = (value: External): boolean =>
  value.module === "jquery" || /^(\$|jQuery)(\.|$)/.test(globalName(value) ?? value.name ?? "");

/** The components whose tag ends a selector, or opens a piece of HTML. */
function selected(selector: t.Node | undefined): readonly CanClass[] {
  const text = constantString(selector) ?? "";
  const tag = /^\s*<([\w-]+)/.exec(text)?.[1] ?? /(?:^|[\s>+~])([a-z][\w-]*)(?:[.#:[]\S*)?$/i.exec(text)?.[1];
  return tag && selector ? componentsFor(tag, scriptOf(selector).file) : [];
}

function elementValues(selector: t.Node | undefined): Values {
  const components = selected(selector);
  return components.length > 0 ? components.map((component) => component.as("element")) : UNKNOWN;
}

/** The view-models of an element, a selector or a jQuery collection. */
function viewModelValues(target: Value): Values {
  const selector =
    target.kind === "node" ? target.node : target.kind === "result" ? target.call.arguments[0] : undefined;
  const components = target.kind === "element" ? [target.type] : selected(selector);
  const viewModels = components.flatMap((component) => viewModelOf(component)?.as("instance") ?? []);
  return viewModels.length > 0 ? viewModels : UNKNOWN;
}

function externalCallValues(callee: External, call: Invocation): Values {
  const [first] = call.arguments;
  const name = globalName(callee);
  if (first && callee.name === "viewModel" && call.arguments.length === 1)
    return gather(valuesOf(first), viewModelValues);
  if (first && name === "Promise.resolve") return holding("promise", () => settled(valuesOf(first)));
  if (first && name === "Object.freeze") return valuesOf(first);
  if (first && name === "Array.from" && call.arguments.length === 1)
    return holding("array", () => gather(valuesOf(first), itemValues));
  if (/^(String|Number|Boolean|parseInt|parseFloat|Math\.\w+|JSON\.stringify)$/.test(name ?? "")) return PRIMITIVE;
  return [{ kind: "result", callee, call }];
}

const SAME_LIST = /^(filter|slice|concat|sort|reverse|splice|replace)$/;
const ONE_ITEM = /^(pop|shift|find|findLast|at|item)$/;
const CHAINS = /^(assign|assignDeep|update|updateDeep|set|on|off|bind|unbind|listenTo|stopListening|each)$/;

function observableCallValues(
  receiver: Value & { type: CanClass },
  name: string,
  call: Invocation,
): Values | undefined {
  const [first] = call.arguments;
  const mayBeList = receiver.kind === "deep" || receiver.type.family === "list";
  if (
    (name === "get" || name === "attr") &&
    first &&
    call.arguments.length === 1 &&
    first.type !== "ObjectExpression"
  ) {
    const path = constantString(first);
    if (path === undefined) return mayBeList ? itemValues(receiver) : UNKNOWN;
    const read = (owner: Value, key: string): Values =>
      /^\d+$/.test(key) ? itemValues(owner) : propertyValues(owner, key, call);
    return path.split(".").reduce((owners: Values, key) => gather(owners, (owner) => read(owner, key)), [receiver]);
  }
  if (CHAINS.test(name) || (name === "attr" && first)) return [receiver];
  if (name === "save" || name === "destroy") return holding("promise", () => [receiver]);
  if (!mayBeList) return undefined;
  if (name === "map") return [receiver.type.as("deep")];
  return SAME_LIST.test(name) ? [receiver] : ONE_ITEM.test(name) ? itemValues(receiver) : undefined;
}

function staticCallValues(type: CanClass, name: string): Values | undefined {
  if (name === "newInstance") return [type.as("instance")];
  if (name === "get" || name === "findOne") return holding("promise", () => [type.as("instance")]);
  if (name !== "getList" && name !== "findAll") return undefined;
  return holding("promise", () => {
    const list = connectionOf(type)?.arrayType;
    return list ? [list.as("instance")] : holding("array", () => [type.as("instance")]);
  });
}

/** What CanJS's and the platform's own methods give; undefined for any other. */
function builtInCallValues(receiver: Value, name: string, call: Invocation): Values | undefined {
  const [first] = call.arguments;
  if (/^(querySelector|createElement|closest)$/.test(name)) return elementValues(first);
  if (/^(querySelectorAll|getElementsByTagName)$/.test(name)) return holding("array", () => elementValues(first));
  switch (receiver.kind) {
    case "promise":
      return name === "then" ? holding("promise", () => settled(callbackValues(first))) : [receiver];
    case "array":
      return SAME_LIST.test(name) ? [receiver] : ONE_ITEM.test(name) ? receiver.values() : undefined;
    case "result":
      if (!isJQuery(receiver.callee)) return undefined;
      if (name === "viewModel" || name === "scope") return viewModelValues(receiver);
      return /^(data|get|prop|val)$/.test(name)
        ? UNKNOWN
        : [{ kind: "result", callee: externalMember(receiver.callee, name), call }];
    case "node":
      if (!isFunction(receiver.node)) return undefined;
      return name === "bind"
        ? [receiver]
        : name === "call" || name === "apply"
          ? returnValues(receiver.node)
          : undefined;
    case "class":
      return receiver.type.staticMember(name) ? undefined : staticCallValues(receiver.type, name);
    case "instance":
      return receiver.type.member(name) || !/^(map|list)$/.test(receiver.type.family)
        ? undefined
        : observableCallValues(receiver, name, call);
    case "deep":
      return observableCallValues(receiver, name, call);
    default:
      return undefined;
  }
}

function invokedValues(callee: Value, call: Invocation): Values {
  if (callee.kind === "class") return [callee.type.as("instance")];
  if (callee.kind === "external") return externalCallValues(callee, call);
  if (callee.kind !== "node") return UNKNOWN;
  if (call.type === "NewExpression")
    return isClass(callee.node) || isFunction(callee.node) ? [objectValue(callee.node)] : UNKNOWN;
  return isFunction(callee.node) ? returnValues(callee.node, call) : UNKNOWN;
}

/** What a call or a `new` may give. */
export function callValues(call: Invocation): Values {
  const required = requiredSpecifier(call);
  if (required !== undefined) return moduleValues(scriptOf(call), required, WHOLE);
  const loaded = isLoaderCall(call) ? stringValue(call.arguments[0]) : undefined;
  if (loaded !== undefined) return holding("promise", () => moduleValues(scriptOf(call), loaded, WHOLE));
  const defined = classAt(call);
  if (defined) return [defined.as(defined.form === "bare" ? "instance" : "class")];
  const values = resultValues(call);
  // A function that we cannot see, given the markup of a component, is likely to hand back its element.
  const isMarkup = values[0]?.kind === "unknown" && stringValue(call.arguments[0])?.trimStart().startsWith("<");
  return isMarkup ? [...new Set([...elementValues(call.arguments[0]), ...values])] : values;
}

function resultValues(call: Invocation): Values {
  const { callee } = call;
  const name = memberName(callee);
  if (!isMember(callee) || name === undefined || call.type === "NewExpression")
    return gather(valuesOf(callee), (one) => invokedValues(one, call));
  return gather(
    valuesOf(callee.object),
    (receiver) =>
      builtInCallValues(receiver, name, call) ??
      gather(propertyValues(receiver, name, callee), (one) => invokedValues(one, call)),
  );
}
