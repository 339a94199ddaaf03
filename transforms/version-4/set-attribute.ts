import {
  append,
  attributesOf,
  classesOf,
  classesOfProject,
  componentsFor,
  constantString,
  isDiscarded,
  isInStatementList,
  isPrimitive,
  isRepeatable,
  memoize,
  parentOf,
  scriptOf,
  statementOf,
  tagOf,
  valuesOf,
  viewModelOf,
  type Call,
  type CanClass,
  type Project,
  type Script,
  type t,
} from "../../src/authoring.ts";
import { relatedFiles } from "../common/related.ts";
import { hasCompatModule, useRepair } from "../compat/index.ts";
import { jQueryAttributes } from "../compat/parts/retired/can-jquery.ts";
import { camelize } from "../version-3/binding-names.ts";
import { isJQueryObject } from "../version-3/jquery-objects.ts";
import { FINDINGS } from "./findings.ts";
import { NEVER_BOUND } from "./scope/attributes.ts";
import { isNewerComponent } from "./scope/newer.ts";
import { isDefineObject } from "./view-model-object.ts";

/** The components of CanJS 3, by the properties that their view-models declare. */
const componentsByProp = memoize((project: Project) => {
  const byProp = new Map<string | undefined, CanClass[]>();
  for (const component of classesOfProject(project).filter(
    (type) => type.api === "component" && !isNewerComponent(type),
  )) {
    for (const { name, role } of viewModelOf(component)?.members.all ?? [])
      if (role !== "method") append(byProp, name, component);
  }
  return byProp;
});

/** The statement that does what CanJS 3 did once the attribute was set, if it can be written. */
function handOver(call: Call, element: t.Node, component: CanClass, prop: string): string | undefined {
  const script = scriptOf(call);
  const [tag, value] = [tagOf(component), call.arguments[1]];
  const isPlain = value && (isRepeatable(value) || isPrimitive(value)) && isRepeatable(element);
  if (!tag || !isPlain || !isDiscarded(call) || !isInStatementList(parentOf(call) as t.Node)) return undefined;
  const text = constantString(value) === undefined ? `String(${script.source(value)})` : script.source(value);
  const viewModel = `${script.imports.use("viewModel", call)}(${script.source(element)})`;
  const type = viewModelOf(component);
  const isCanMap = type?.api === "can-map" && !isDefineObject(type);
  const set = isCanMap
    ? `${viewModel}.attr(${script.quote(prop)}, ${text})`
    : `${viewModel}${script.access(prop)} = ${text}`;
  const isSure = valuesOf(element).every((one) => one.kind === "element" && one.type === component);
  return `${isSure ? "" : `if (${script.source(element)}.localName === ${script.quote(tag)}) `}${set}${script.style.semi}`;
}

/** Whether the next statement sets the property on the element's view-model. */
function isHandedOver(call: Call, prop: string): boolean {
  const script = scriptOf(call);
  const statement = statementOf(call);
  const siblings = Reflect.get(parentOf(statement) ?? {}, "body") as unknown;
  const next = Array.isArray(siblings) ? (siblings[siblings.indexOf(statement) + 1] as t.Node | undefined) : undefined;
  return next !== undefined && /viewModel\w*\(/i.test(script.source(next)) && script.source(next).includes(prop);
}

/** The tag of a component that a script's app gives a plain attribute of this name. */
function tagWithAttribute({ file }: Script, name: string): string | undefined {
  const elements = relatedFiles(file).flatMap(({ templates }) => templates.flatMap((one) => one.elements));
  const isOld = (type: CanClass): boolean => !isNewerComponent(type);
  return elements.find(
    (element) =>
      attributesOf(element).some((one) => one.name === name) && componentsFor(element.name, file).some(isOld),
  )?.name;
}

/** jQuery's `attr` takes any number of elements, which the code seldom shows, so it is followed at run time. */
function followJQueryAttributes(script: Script): void {
  for (const { call, callee } of script.methodCalls("attr")) {
    const name = call.arguments.length === 2 ? constantString(call.arguments[0]) : undefined;
    if (name === undefined || NEVER_BOUND.test(name) || !isJQueryObject(callee.object)) continue;
    const tag = tagWithAttribute(script, name);
    if (tag === undefined) continue;
    if (hasCompatModule(script)) useRepair(jQueryAttributes, call);
    else script.report(callee.property, FINDINGS.setAttribute, { tag, prop: camelize(name) });
  }
}

export function followSetAttributes(script: Script): void {
  followJQueryAttributes(script);
  for (const { call, callee } of script.methodCalls("setAttribute")) {
    const name = constantString(call.arguments[0]) ?? "class";
    const prop = camelize(name);
    if (NEVER_BOUND.test(name) || !script.canEdit(call) || isHandedOver(call, prop)) continue;
    const known = classesOf(callee.object, "element");
    const [component, other] = (componentsByProp(script.project).get(prop) ?? []).filter((one) =>
      known.length > 0 ? known.includes(one) : script.project.loads(script.file, one.script.file),
    );
    if (!component) continue;
    const statement = other ? undefined : handOver(call, callee.object, component, prop);
    if (statement) script.statements.addAfter(call, statement);
    else script.report(callee.property, FINDINGS.setAttribute, { tag: tagOf(component) ?? component.name, prop });
  }
}
