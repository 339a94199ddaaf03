import {
  amdParts,
  block,
  code,
  contains,
  enclosingFunction,
  memoize,
  parentOf,
  returnsOf,
  startOf,
  statementOf,
  type CanClass,
  type Family,
  type Script,
  type t,
  membershipsOf,
  isClassValue,
} from "../../../../src/authoring.ts";
import { successorOf } from "../names.ts";
import type { Plan } from "../plan/plan.ts";
import { readProp } from "../plan/props.ts";
import { newMethod } from "./functions.ts";

const deepClasses = memoize<Script, Map<t.Node, Map<Family, string>>>(() => new Map());

/** The first statement that can see the imports which a node sees. */
function firstStatementFor(script: Script, at: t.Node): t.Node {
  const record = script.imports.ofCan.findLast(
    ({ node, form }) =>
      form !== "dynamic" &&
      (form === "amd"
        ? contains(node, at)
        : startOf(node) < startOf(at) && contains(parentOf(statementOf(node)) as t.Node, at)),
  );
  const wrapper = record && amdParts(record.node)?.factory.body;
  const list = (wrapper ?? (record ? parentOf(statementOf(record.node)) : script.program)) as t.BlockStatement;
  const lastImport = script.module.imports.findLast(
    ({ node }) =>
      parentOf(statementOf(node)) === list &&
      statementOf(node).type !== "ExportDefaultDeclaration" &&
      startOf(node) < startOf(at) &&
      !contains(statementOf(node), at) &&
      enclosingFunction(node) === enclosingFunction(list.body[0] as t.Node),
  );
  return list.body.find((statement) => !lastImport || startOf(statement) > startOf(lastImport.node)) ?? statementOf(at);
}

/** The name of a class, declared in the script if need be, whose nested data is observable as a legacy instance's was. */
export function deepClass(script: Script, family: Family, at: t.Node): string {
  const first = firstStatementFor(script, at);
  const list = parentOf(first) as t.Node;
  const names = deepClasses(script).get(list) ?? new Map<Family, string>();
  deepClasses(script).set(list, names);
  if (names.has(family)) return names.get(family) as string;

  const { imports, style, project } = script;
  const [wish, base, key] =
    family === "list"
      ? ["DeepArray", "ObservableArray", "items"]
      : ["DeepObject", "ObservableObject", "propertyDefaults"];
  const name = script.freshName(wish);
  const deep = imports.use("DeepObservable", first);
  const member = project.options.classFields
    ? `static ${key} = ${deep}${style.semi}`
    : newMethod(`static get ${key}()`, `return ${deep}${style.semi}`);
  const rest = code`extends ${imports.use(base, first)} ${block([member])}`;
  // Classic scripts share one scope, in which only `var` may be declared twice.
  const isShared = list === script.program && script.module.format === "global";
  script.statements.addBefore(
    first,
    isShared ? code`var ${name} = class ${rest}${style.semi}` : code`class ${name} ${rest}`,
    { blankLine: true },
  );
  names.set(family, name);
  return name;
}

/** Whether a value is the default of a converted prop that makes plain data observable. */
function isDeepDefault(plan: Plan, node: t.Node): boolean {
  const fn = enclosingFunction(node);
  const [membership] = fn && returnsOf(fn).includes(node) ? membershipsOf(fn) : [];
  const owner = membership && isClassValue(membership.self) ? membership.self.type : undefined;
  const member = owner?.member(membership?.prop ?? "");
  if (!owner || member?.role !== "prop" || !plan.converts(owner)) return false;
  const { initial, type } = readProp(member);
  return (
    initial?.node === fn &&
    (type.kind === "deep" || (type.kind === "none" && owner.family === "map" && !owner.member("*")))
  );
}

/** Converts one `new DefineMap(…)` or `new DefineList(…)`. */
export function writeBare(plan: Plan, type: CanClass): void {
  const { script, family } = type;
  const node = type.node as t.NewExpression;
  const [data] = node.arguments;
  const nests = plan.of(type).nests || type.api === "can-map";
  const isLiteral = !data || data.type === (family === "list" ? "ArrayExpression" : "ObjectExpression");
  if (nests && isLiteral && isDeepDefault(plan, node)) script.replace(node, data ?? (family === "list" ? "[]" : "{}"));
  else
    script.replace(node.callee, nests ? deepClass(script, family, node) : script.imports.use(successorOf(type), node));
}
