// What the values that a template reads have in them.
import {
  append,
  assignedValues,
  attributesOf,
  componentsUsing,
  connectionOf,
  definitionOf,
  destinationsOf,
  gather,
  isConstructorLike,
  isFunction,
  isInvocation,
  itemValues,
  keyName,
  memoize,
  parentOf,
  PRIMITIVE,
  propertyNamed,
  propertyValue,
  propertyValues,
  returnsOf,
  returnValues,
  scriptOf,
  UNKNOWN,
  valuesOf,
  type CanClass,
  type Project,
  type stache,
  type t,
  type Template,
  type Value,
  type Values,
} from "../../../src/authoring.ts";
import { canReach, sitesOf, type Site } from "../../common/sites.ts";
import { propBindingOf } from "./attributes.ts";
import { usageIn } from "./usage.ts";

export type Presence = "yes" | "no" | "maybe";

const MODEL_METHODS = /^(isNew|isSaving|isDestroying|save|destroy)$/;
const MAP_METHODS = /^(attr|removeAttr|get|set|serialize|assign|update|dispatch|isDirty|backup|restore)$/;
const PLATFORM_METHODS = /^(to(Locale|ISO|UTC)?(Date|Time)?String|to(Upper|Lower)Case|get(UTC)?FullYear)$/;

/** The attributes that hand a value to a component, by property. */
export const bindingsInto = memoize((component: CanClass) => {
  const bindings = new Map<string, Site<stache.Attribute>[]>();
  for (const { template, node: element } of sitesOf(component)) {
    for (const node of attributesOf(element)) {
      const binding = propBindingOf(template, node);
      if (binding && binding.direction !== "to") append(bindings, binding.prop, { template, node });
    }
  }
  return bindings;
});

const boundTo = (viewModel: CanClass, name: string): Site<stache.Attribute>[] =>
  componentsUsing(viewModel).flatMap((component) => bindingsInto(component).get(name) ?? []);

/** Whether only `new` makes its instances, so that it is never the type of a property or of a list's items. */
const isOnlyConstructed = memoize(
  ({ form, node }: CanClass): boolean =>
    form === "bare" ||
    (form !== "inline" &&
      destinationsOf(node).every((use) => {
        const parent = parentOf(use);
        return isInvocation(parent) && parent.callee === use;
      })),
);

const givenTo = (type: CanClass, name: string): t.Node[] => [
  ...(usageIn(scriptOf(type.node).project).of(type).values.get(name) ?? []),
  ...type.lineage.flatMap((one) => assignedValues(one.as("instance"), name, type.node)),
];

function isBuiltInMethod(type: CanClass, name: string): boolean {
  if (type.member(name)) return false;
  if (type.family === "list" && typeof Reflect.get([], name) === "function") return true;
  const isModel = type.base.name === "Model" || type.lineage.some(connectionOf);
  return MAP_METHODS.test(name) || (isModel && MODEL_METHODS.test(name));
}

function presenceInInstance(type: CanClass, name: string): Presence {
  if (type.member(name) || isBuiltInMethod(type, name) || (type.family === "list" && name === "length")) return "yes";
  const usage = usageIn(scriptOf(type.node).project);
  const isTracked = componentsUsing(type).length > 0 || isOnlyConstructed(type);
  if (givenTo(type, name).length > 0 || boundTo(type, name).length > 0) return isTracked ? "yes" : "maybe";
  if (type.family === "list") return "no";
  const isOpen = usage.of(type).isOpen || type.lineage.some((one) => one.members.opaque.length > 0);
  if (isTracked) return isOpen ? "maybe" : "no";
  const takesAnyKey = type.member("*") ?? type.staticMember("seal") ?? connectionOf(type);
  return isOpen || takesAnyKey || type.base.name === "Model" || usage.looseKeys.has(name) ? "maybe" : "no";
}

function presenceInValue(value: Value, name: string, project: Project): Presence {
  if (value.kind === "instance") return presenceInInstance(value.type, name);
  if (value.kind === "primitive") return "no";
  if (value.kind !== "node") return "maybe";
  const { node } = value;
  if (node.type === "ArrayExpression") return name in [] ? "yes" : "no";
  if (node.type !== "ObjectExpression") return /String|Template|Binary/.test(node.type) ? "no" : "maybe";
  if (propertyNamed(node, name)) return "yes";
  const isOpen = node.properties.some((property) => keyName(property) === undefined);
  const isArgument = isInvocation(parentOf(node));
  return isOpen || (!isArgument && usageIn(project).looseKeys.has(name)) ? "maybe" : "no";
}

const isVague = ({ kind }: Value): boolean => kind === "unknown" || kind === "deep";

/** Whether a context has a key. Where some of its values are known to have it, the unknown ones are taken to. */
export function presenceIn(values: Values, name: string, project: Project): Presence {
  const answers = new Set(values.filter((one) => !isVague(one)).map((one) => presenceInValue(one, name, project)));
  if (answers.size !== 1) return "maybe";
  return answers.has("yes") ? "yes" : answers.has("no") && !values.some(isVague) ? "no" : "maybe";
}

export const isPrimitiveValue = (value: Value): boolean =>
  value.kind === "primitive" || (value.kind === "node" && /String|Template|Binary/.test(value.node.type));

/** What a script gives a property, its default included. */
function givenValues(type: CanClass, name: string): Values {
  const member = type.member(name);
  const definition = member && definitionOf(member);
  const initial = member?.role === "value" ? member.value : propertyValue(definition, "value");
  return [
    ...(isFunction(initial) ? returnValues(initial) : initial ? valuesOf(initial) : []),
    ...gather(givenTo(type, name), valuesOf),
  ];
}

/** What a property may hold. `bound` tells what templates hand to a view-model. */
export function readProperty(owner: Value, name: string, bound: (site: Site<stache.Attribute>) => Values): Values {
  if (name === "length" && owner.kind !== "unknown") return PRIMITIVE;
  if (owner.kind === "promise") return name === "value" ? owner.values() : /^is[A-Z]/.test(name) ? PRIMITIVE : UNKNOWN;
  if (owner.kind === "node") return propertyValues(owner, name, owner.node);
  if (owner.kind === "object") return propertyValues(owner, name, owner.of);
  if (owner.kind !== "instance") return UNKNOWN;
  const { type } = owner;
  const declared = propertyValues(owner, name, type.node);
  const member = type.member(name);
  const isComputed = member && (member.role === "accessor" || propertyNamed(definitionOf(member), "get"));
  if (isComputed || (declared.length > 0 && !declared.some(isVague))) return declared;
  const given = [...givenValues(type, name), ...gather(boundTo(type, name), bound)];
  // An observable may gain keys that its first data lacked; a primitive cannot.
  return given.length > 0 && given.every(isPrimitiveValue)
    ? PRIMITIVE
    : [...new Set([...given, ...declared, ...UNKNOWN])];
}

const isList = (value: Value): boolean =>
  value.kind === "array" ||
  (value.kind === "instance" && value.type.family === "list") ||
  (value.kind === "node" && value.node.type === "ArrayExpression");

function itemsOfValue(list: Value): Values {
  const type = list.kind === "instance" && isList(list) ? list.type : undefined;
  const data = type?.form === "bare" && isInvocation(type.node) ? type.node.arguments[0] : undefined;
  return data ? [...gather(valuesOf(data), itemValues), ...UNKNOWN] : itemValues(list);
}

/** A list that starts with strings or numbers is taken to hold nothing else. */
export function itemsOf(lists: Values): Values {
  const items = gather(lists, itemsOfValue);
  const known = items.filter((item) => !isVague(item));
  return known.length > 0 && known.every(isPrimitiveValue) ? PRIMITIVE : items;
}

/** The context inside `{{#value}}`: each item of a list, or else the value. */
export const sectionContexts = (values: Values): Values =>
  gather(values, (value) => (isList(value) ? itemsOfValue(value) : [value]));

/** The functions among the values that stache would call. */
export const functionsAmong = (values: Values): t.Function[] =>
  values.flatMap((value) =>
    value.kind === "node" && isFunction(value.node) && !isConstructorLike(value.node) ? [value.node] : [],
  );

/** What reading a key gives. */
export interface Reading {
  values: Values;
  isFunction: Presence;
  /** The functions that it is, or may be. */
  functions: readonly t.Function[];
  /** It is taken for a function by its name alone. */
  isAssumed?: boolean;
}

/** Whether an app uses a name for methods that compute something, and never for data. */
function isOnlyAMethod(name: string, namesakes: readonly t.Function[], { file }: Template): boolean {
  const { dataKeys, looseKeys } = usageIn(file.project);
  const near = namesakes.filter((fn) => file.project.areRelated(file, scriptOf(fn).file));
  const computes = (fn: t.Function): boolean => fn.params.length === 0 && returnsOf(fn).length > 0;
  return near.length > 0 && near.every(computes) && !dataKeys.has(name) && !looseKeys.has(name);
}

/** Judges the values of `owner.name`. A name that is a function elsewhere in the project raises doubt. */
export function judge(owners: Values, name: string, values: Values, template: Template): Reading {
  const { project } = template.file;
  const functions = functionsAmong(values);
  const known = values.filter((value) => !isVague(value));
  if (functions.length > 0)
    return { values, functions, isFunction: functions.length === known.length ? "yes" : "maybe" };
  const isBuiltIn = owners.some((owner) => owner.kind === "instance" && isBuiltInMethod(owner.type, name));
  if ((isBuiltIn && known.length === 0) || PLATFORM_METHODS.test(name)) return { values, functions, isFunction: "yes" };
  if (known.length > 0 || presenceIn(owners, name, project) !== "maybe") return { values, functions, isFunction: "no" };
  const namesakes = (usageIn(project).functions.get(name) ?? []).filter((fn) => canReach(fn, template));
  if (isOnlyAMethod(name, namesakes, template))
    return { values, functions: namesakes, isFunction: "yes", isAssumed: true };
  const isDoubtful = namesakes.length > 0 || /^is(Saving|Destroying|New)$/.test(name);
  return { values, functions: namesakes, isFunction: isDoubtful ? "maybe" : "no" };
}

export const isModelMethod = (name: string): boolean => MODEL_METHODS.test(name);
