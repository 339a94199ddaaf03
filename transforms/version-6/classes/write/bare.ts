import {
  block,
  code,
  enclosingFunction,
  isClassValue,
  membershipsOf,
  parentOf,
  returnsOf,
  type CanClass,
  type Family,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { successorOf } from "../names.ts";
import type { Plan } from "../plan/plan.ts";
import { readProp } from "../plan/props.ts";
import { newMethod } from "./functions.ts";
import { declareOnce } from "./shared-declarations.ts";

/** The name of a class, declared in the script if need be, whose nested data is observable as a legacy instance's was. */
export function deepClass(script: Script, family: Family, use: t.Node): string {
  const { imports, style, project } = script;
  const [wish, base, key] =
    family === "list"
      ? ["DeepArray", "ObservableArray", "items"]
      : ["DeepObject", "ObservableObject", "propertyDefaults"];
  return declareOnce(script, use, wish, (name, at) => {
    const deep = imports.use("DeepObservable", at);
    const member = project.options.classFields
      ? `static ${key} = ${deep}${style.semi}`
      : newMethod(`static get ${key}()`, `return ${deep}${style.semi}`);
    const rest = code`extends ${imports.use(base, at)} ${block([member])}`;
    // Classic scripts share one scope, in which only `var` may be declared twice.
    const isShared = parentOf(at) === script.program && script.module.format === "global";
    return isShared ? code`var ${name} = class ${rest}${style.semi}` : code`class ${name} ${rest}`;
  });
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
