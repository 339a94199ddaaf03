// The sealed classes at which the code shows, or may show, a key that they do not declare.
import {
  attributesOf,
  classesOf,
  componentsFor,
  componentsRendering,
  constantString,
  isMember,
  isMerge,
  keyName,
  literalOf,
  memberName,
  memoize,
  viewModelOf,
  type CanClass,
  type Project,
  type Script,
  type t,
  type Template,
} from "../../../src/authoring.ts";
import { isRouteData } from "../../common/route-data.ts";
import { projectOf } from "./class-facts.ts";

/** Keys that are given to some classes. `undefined` is a key that the code does not show. */
type Give = (types: readonly (CanClass | undefined)[], keys: readonly (string | undefined)[]) => void;

const TAKES_DATA = ["set", "assign", "update", "assignDeep", "updateDeep", "bindings", "initialize", "render"];
const REFLECTS = /^(isSealed|isExtensible|defineProperty|defineProperties|setKeyValue|(assign|update)(Deep)?(Map)?)$/;

const instancesOf = (node: t.Node | undefined): CanClass[] => (node ? classesOf(node, "instance", "element") : []);

function keysOf(data: t.Node | undefined): (string | undefined)[] {
  if (!data) return [];
  const literal = literalOf(data);
  return literal?.type === "ObjectExpression" ? literal.properties.map(keyName) : [constantString(data)];
}

function inScript(script: Script, give: Give): void {
  for (const { left, right } of script.nodes("AssignmentExpression")) {
    if (isMember(left)) give(instancesOf(left.object), [memberName(left)]);
    if (isRouteData(left)) give(instancesOf(right), [undefined]);
  }
  for (const { callee, arguments: given } of script.nodes("NewExpression"))
    give(classesOf(callee, "class"), keysOf(given[0]));
  for (const name of TAKES_DATA)
    for (const { call, callee } of script.methodCalls(name))
      give(instancesOf(callee.object), keysOf(call.arguments[0]));
  for (const call of script.nodes("CallExpression")) {
    const [target, ...sources] = call.arguments;
    const { callee } = call;
    if (isMerge(call)) give(instancesOf(target), sources.flatMap(keysOf));
    else if (isMember(callee) && REFLECTS.test(memberName(callee) ?? "") && instancesOf(callee.object).length === 0)
      give(instancesOf(target), [undefined]);
  }
}

function inTemplate(template: Template, give: Give): void {
  for (const element of template.elements) {
    const keys = attributesOf(element).flatMap(
      ({ name }) => /^(?:vm:)?(?!this:)([\w$]+):(?:from|bind|raw)\b/.exec(name)?.[1] ?? [],
    );
    give(componentsFor(element.name, template.file).map(viewModelOf), keys);
  }
  const variables = new Set(
    template.expressions.flatMap(({ expression }) =>
      expression.kind === "let" ? expression.declarations.map(({ name }) => name) : [],
    ),
  );
  for (const { expression, node } of template.expressions) {
    const isWritten = node.kind === "attribute" && /:(to|bind)\b/.test(node.name);
    const target = expression.kind === "assignment" ? expression.target : isWritten ? expression : undefined;
    const key = target?.kind === "lookup" ? /^(?:this\.)?([\w$]+)$/.exec(target.key)?.[1] : undefined;
    if (key !== undefined && !variables.has(key)) give(componentsRendering(template).map(viewModelOf), [key]);
  }
}

const takersOfStrayKeys = memoize((project: Project) => {
  const takers = new Set<CanClass>();
  const give: Give = (types, keys) => {
    for (const type of types) {
      const isDeclared = (key: string | undefined) => /^(prop|accessor)$/.test(type?.member(key ?? "")?.role ?? "");
      if (type && !keys.every(isDeclared)) takers.add(type);
    }
  };
  for (const file of project.files) {
    for (const script of file.scripts) inScript(script, give);
    for (const template of file.templates) inTemplate(template, give);
  }
  return takers;
});

export const getsStrayKeys = (type: CanClass): boolean => takersOfStrayKeys(projectOf(type)).has(type);
