// What a prop without a type of its own needs, if it is to do without DeepObservable.
import {
  accessOf,
  bindingOf,
  canName,
  definitionOf,
  globalName,
  isCall,
  isFunction,
  isGenerated,
  isPrimitive,
  keyName,
  memberName,
  memberValue,
  propertyNamed,
  propertyValue,
  returnsOf,
  scriptOf,
  soleValue,
  type ClassMember,
  type t,
} from "../../../src/authoring.ts";
import { kindOf, primitiveKindOf, type PrimitiveKind } from "./kinds.ts";

/**
 * - `nothing`: it has a type, or never sees what it is given
 * - a primitive: its default makes that its strict type, so it must be given no other
 * - `opaque`: it must be given no plain object or array
 * - `defaults`: it cannot do without them
 */
export type Need = "nothing" | PrimitiveKind | "opaque" | "defaults";

/** Whether a name is imported from the compatibility module, where a prop can mean only a type. */
function isOfCompatModule(node: t.Node): boolean {
  const script = scriptOf(node);
  const declared = bindingOf(node)?.identifier;
  const record = script.module.imports.find(({ names }) => names.some(({ local }) => local === declared));
  return record !== undefined && isGenerated(script.project.resolve(script.file, record.specifier)?.text ?? "");
}

function isType(node: t.Node): boolean {
  if (isOfCompatModule(node)) return true;
  const value = soleValue(node);
  const isOfCan = /^(type\.\w+|Maybe[A-Z]\w+|DeepObservable)$/.test(canName(isCall(node) ? node.callee : node) ?? "");
  return isOfCan || value?.kind === "class" || /^(String|Number|Boolean|Date)$/.test(globalName(value) ?? "");
}

/** Whether a function can see no parameter past the first `count`. */
const takesAtMost = (fn: t.Node, count: number): fn is t.Function =>
  isFunction(fn) &&
  fn.params.length <= count &&
  fn.params.every(({ type }) => type !== "RestElement") &&
  !/\barguments\b/.test(scriptOf(fn).source(fn));

function resolvesAlone(resolver: t.Node): boolean {
  if (!takesAtMost(resolver, 1)) return false;
  const [tools] = resolver.params;
  const names =
    tools?.type === "ObjectPattern"
      ? tools.properties.map(keyName)
      : bindingOf(tools)?.references.map((use) => memberName(accessOf(use)));
  return names?.every((name) => name !== undefined && name !== "lastSet") ?? false;
}

/** Whether a prop is computed without regard to the last value that was set. */
function ignoresWrites(definition: t.ObjectExpression): boolean {
  const [get, async, value, set] = ["get", "async", "value", "set"].map((name) => propertyValue(definition, name));
  if (set) return false;
  if (value) return resolvesAlone(value);
  return get ? takesAtMost(get, 0) : async !== undefined && takesAtMost(async, 1);
}

function needOfDefault(initial: t.ObjectMember): Need {
  if (initial.type === "ObjectProperty")
    return primitiveKindOf(memberValue(initial)) ?? (initial.value.type === "NullLiteral" ? "opaque" : "defaults");
  const isOpaque = initial.kind === "get" && returnsOf(initial).every((result) => kindOf(result) !== "unknown");
  return isOpaque ? "opaque" : "defaults";
}

export function needOf(member: ClassMember): Need {
  const { role, node, value } = member;
  if (role === "method" && node.type === "ClassMethod") return "nothing";
  if (role === "accessor") return "kind" in node && node.kind === "get" ? "nothing" : "opaque";
  if (isPrimitive(value)) return primitiveKindOf(value) ?? "defaults";
  const definition = definitionOf(member);
  if (!definition) return isType(value) ? "nothing" : "defaults";
  if (definition.properties.some((behaviour) => keyName(behaviour) === undefined)) return "defaults";
  const type = propertyValue(definition, "type");
  if (type) return isType(type) ? "nothing" : "defaults";
  // A binding to an attribute writes out of sight.
  if (propertyNamed(definition, "bind")) return "defaults";
  const initial = propertyNamed(definition, "default");
  if (initial) return needOfDefault(initial);
  return ignoresWrites(definition) ? "nothing" : "opaque";
}
