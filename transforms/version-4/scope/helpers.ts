import {
  accessOf,
  append,
  bindingOf,
  callOf,
  canName,
  classesOfProject,
  componentsRendering,
  constantString,
  isFunction,
  keyName,
  literalOf,
  memberName,
  memberValue,
  memoize,
  propertyValue,
  type CanClass,
  type Project,
  type t,
  type Template,
} from "../../../src/authoring.ts";
import { callsRendering, canReach, componentPart } from "../../common/sites.ts";

/** The helpers of can-stache and its companion packages that leave the context as it is. */
const KEEPS_CONTEXT = /^(if|unless|is|eq|switch|routeCurrent|not|equal)$/;
const OTHER_BUILT_INS =
  /^(each|eachOf|with|case|default|else|log|console|data|debugger|joinBase|routeUrl|boolean-to-inList|string-to-any|index-to-selected|selected-to-index|either-or)$/;

export const isBuiltInHelper = (name: string): boolean => KEEPS_CONTEXT.test(name) || OTHER_BUILT_INS.test(name);

export interface Helper {
  name: string;
  value: t.Node;
  /** A component's helpers get its view-model as `this`. */
  isBound: boolean;
}

function helpersIn(node: t.Node | undefined, isBound: boolean): Helper[] {
  const object = literalOf(node);
  if (object?.type !== "ObjectExpression") return [];
  return object.properties.flatMap((property) =>
    property.type === "SpreadElement" ? [] : [{ name: keyName(property) ?? "", value: memberValue(property), isBound }],
  );
}

const componentHelpers = (component: CanClass): Helper[] => helpersIn(component.member("helpers")?.value, true);

const REGISTERS = ["registerHelper", "registerSimpleHelper", "addHelper", "addLiveHelper", "registerConverter"];

const projectHelpers = memoize((project: Project) => {
  const registered = new Map<string, Helper[]>();
  for (const script of project.scripts) {
    for (const { call, callee } of REGISTERS.flatMap((name) => script.methodCalls(name))) {
      const [name, value] = [constantString(call.arguments[0]), call.arguments[1]];
      if (name && value && canName(callee)) append(registered, name, { name, value, isBound: false });
    }
  }
  const ofComponents = new Map<string, Helper[]>();
  for (const helper of classesOfProject(project).flatMap(componentHelpers)) append(ofComponents, helper.name, helper);
  return { registered, ofComponents };
});

/** Every helper that a project registers, or gives a component. */
export function helpersOf(project: Project): Helper[] {
  const { registered, ofComponents } = projectHelpers(project);
  return [...registered.values(), ...ofComponents.values()].flat();
}

const ownHelpers = memoize((template: Template) => {
  const options = callsRendering(template).map((call) => literalOf(call.arguments[1]));
  const helpers = [
    ...componentsRendering(template).flatMap(componentHelpers),
    ...helpersIn(componentPart(template, "helpers"), true),
    ...options.flatMap((object) => helpersIn(propertyValue(object, "helpers") ?? object, false)),
  ];
  return new Map(helpers.map((helper) => [helper.name, helper]));
});

/** The helper that a name means in a template. With `inherits`, it may be one of an enclosing component. */
export function helperNamed(template: Template, name: string, inherits: boolean): Helper | undefined {
  const { registered, ofComponents } = projectHelpers(template.file.project);
  const isNear = ({ value }: Helper): boolean => canReach(value, template);
  return (
    ownHelpers(template).get(name) ??
    registered.get(name)?.find(isNear) ??
    (inherits ? ofComponents.get(name)?.find(isNear) : undefined)
  );
}

/** Whether a helper renders its block in the context that it stands in. */
export function keepsContext(name: string, helper: Helper | undefined): boolean {
  if (!helper) return KEEPS_CONTEXT.test(name);
  const fn = literalOf(helper.value);
  const uses = isFunction(fn) ? (bindingOf(fn.params.at(-1))?.references ?? []) : [];
  const renders = uses.flatMap((use) => {
    const access = accessOf(use);
    return access && /^(fn|inverse)$/.test(memberName(access) ?? "") ? [callOf(access)] : [];
  });
  const isSame = (context: t.Node | undefined): boolean =>
    !context ||
    /^(scope|contexts?)$/.test(memberName(context) ?? "") ||
    (context.type === "ThisExpression" && !helper.isBound) ||
    (context.type === "LogicalExpression" && isSame(context.left));
  return renders.length > 0 && renders.every((call) => call && isSame(call.arguments[0]));
}
