// Which keys of a template have no value at the first rendering, and get one later.
import {
  assignedValues,
  attributesOf,
  classesOf,
  componentsFor,
  componentsRendering,
  componentsUsing,
  constantString,
  definitionOf,
  destinationsOf,
  isFunction,
  isInvocation,
  literalOf,
  memberName,
  parentOf,
  propertyValue,
  scriptOf,
  typeNodeOf,
  viewModelOf,
  type CanClass,
  type stache,
  type t,
} from "../../../src/authoring.ts";
import { dataGivenTo, sitesOf, type Site } from "../../common/sites.ts";

/** How many getters and bindings a value is followed through. */
const DEEPEST = 6;

export function ancestorsOf(node: stache.StacheNode): stache.StacheNode[] {
  const ancestors: stache.StacheNode[] = [];
  for (let parent = node.parent; parent.kind !== "template"; parent = parent.parent) ancestors.push(parent);
  return ancestors;
}

/** The types whose properties a key may name at a place. */
function ownersAt({ template, node }: Site): CanClass[] {
  // With `leakScope`, content reads the view-model of the component around it.
  const around = ancestorsOf(node).flatMap((one) =>
    one.kind === "element" ? componentsFor(one.name, template.file) : [],
  );
  const rendering = componentsRendering(template);
  const data = rendering.length > 0 ? [] : dataGivenTo(template);
  return [
    ...[...rendering, ...around.filter((one) => one.member("leakScope"))].flatMap((one) => viewModelOf(one) ?? []),
    ...data.flatMap((value) => (value.kind === "instance" ? value.type : [])),
  ];
}

/** Whether every instance is made with the property. */
function isGivenAtStart(type: CanClass, name: string): boolean {
  const calls = type.form === "bare" ? [type.node] : destinationsOf(type.node).map(parentOf);
  const data = calls.filter(isInvocation).map(({ arguments: [first] }) => propertyValue(literalOf(first), name));
  const isValue = (node: t.Node | undefined): boolean =>
    node !== undefined && !/^(null|undefined)$/.test(scriptOf(node).source(node));
  return componentsUsing(type).length === 0 && data.length > 0 && data.every(isValue);
}

const isAssigned = (type: CanClass, name: string): boolean =>
  assignedValues(type.as("instance"), name, type.node).length > 0 ||
  [...type.script.methodCalls("attr"), ...type.script.methodCalls("set")].some(
    ({
      call: {
        arguments: [key, value],
      },
      callee,
    }) => value && constantString(key) === name && classesOf(callee.object, "instance").includes(type),
  );

function isBoundLate(type: CanClass, name: string, depth: number): boolean {
  return componentsUsing(type)
    .flatMap(sitesOf)
    .some(({ template, node }) =>
      attributesOf(node).some(
        ({ name: binding, value }) =>
          value &&
          binding.replace(/^vm:|:(from|bind)$/g, "") === name &&
          binding.includes(":") &&
          arrivesLate({ template, node }, template.source(value), depth),
      ),
    );
}

/** The names that a function reads from `this`. */
const namesReadBy = (fn: t.Function): string[] =>
  scriptOf(fn)
    .nodesIn(fn, "MemberExpression")
    .flatMap((member) => {
      const call = memberName(member) === "attr" ? parentOf(member) : undefined;
      const name = isInvocation(call) ? constantString(call.arguments[0])?.split(".")[0] : memberName(member);
      return member.object.type === "ThisExpression" && name ? [name] : [];
    });

function isLateProperty(type: CanClass, name: string, depth: number, isSource = false): boolean {
  if (depth > DEEPEST) return false;
  const member = type.member(name);
  const definition = member && definitionOf(member);
  const option = (key: string) => propertyValue(definition, key);
  const initial =
    member?.role === "value"
      ? member.value
      : (option("default") ??
        option("Default") ??
        (type.api === "can-map" ? (option("value") ?? option("Value")) : undefined));
  if (initial && initial.type !== "NullLiteral") return false;
  if (isFunction(option("async") ?? option("value"))) return true;
  const getter = member?.role === "accessor" || member?.role === "method" ? member.value : option("get");
  if (isFunction(getter))
    return (
      (member?.role === "prop" && getter.params.length > 1) ||
      namesReadBy(getter).some((read) => read !== name && isLateProperty(type, read, depth + 1, true))
    );
  // A getter's other inputs, such as a filter, are often unset at first while its list is there.
  if (isSource && /^(string|number|boolean)$/.test(constantString(member && typeNodeOf(member)) ?? "")) return false;
  return !isGivenAtStart(type, name) && (isAssigned(type, name) || isBoundLate(type, name, depth + 1));
}

export function arrivesLate(site: Site, key: string, depth = 0): boolean {
  const [name = "", ...path] = key
    .replace(/^(this\.|scope\.vm\.|(\.\.?\/)+)/, "")
    .replaceAll("()", "")
    .split(".");
  // A promise's own value is cleared before the next one arrives, but a list that is computed from it is replaced.
  if (path.includes("value")) return path.at(-1) !== "value";
  return ownersAt(site).some((type) => isLateProperty(type, name, depth));
}
