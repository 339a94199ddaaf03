import {
  block,
  braces,
  code,
  enclosingFunction,
  isClassValue,
  membershipsOf,
  parentOf,
  returnsOf,
  scriptOf,
  type CanClass,
  type Family,
  type Piece,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { pascalCase, successorOf } from "../names.ts";
import type { Plan } from "../plan/plan.ts";
import { readProp } from "../plan/props.ts";
import { newMethod } from "./functions.ts";
import { hiddenEntry, plainKeysOf } from "./plain-keys.ts";
import { declareOnce } from "./shared-declarations.ts";

/**
 * The name of a class, declared in the script if need be, whose nested data is observable as a legacy instance's was.
 * Its `hiddenKeys` are left out when it is serialized.
 */
export function deepClass(script: Script, family: Family, use: t.Node, hiddenKeys: readonly string[] = []): string {
  const { imports, style, project } = script;
  const [wish, base, key] =
    family === "list"
      ? ["DeepArray", "ObservableArray", "items"]
      : ["DeepObject", "ObservableObject", "propertyDefaults"];
  const staticMember = (name: string, value: Piece): Piece =>
    project.options.classFields
      ? code`static ${name} = ${value}${style.semi}`
      : newMethod(`static get ${name}()`, code`return ${value}${style.semi}`);
  const suffix = hiddenKeys.length > 0 ? pascalCase(`with ${hiddenKeys.join(" ")}`) : "";
  return declareOnce(script, use, wish + suffix, (name, at) => {
    const props = hiddenKeys.map((hidden) => hiddenEntry(script, at, hidden));
    const members = [
      ...(props.length > 0 ? [staticMember("props", braces(script, props, false))] : []),
      staticMember(key, imports.use("DeepObservable", at)),
    ];
    const rest = code`extends ${imports.use(base, at)} ${block(members, "\n\n")}`;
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
  const { family } = type;
  const script = scriptOf(type.node);
  const node = type.node as t.NewExpression;
  const [data] = node.arguments;
  const nests = plan.of(type).nests || type.api === "can-map";
  const isLiteral = !data || data.type === (family === "list" ? "ArrayExpression" : "ObjectExpression");
  const hiddenKeys = family === "map" && plan.of(type).isListed ? plainKeysOf(plan, type) : [];
  if (hiddenKeys.length > 0) script.replace(node.callee, deepClass(script, family, node, hiddenKeys));
  else if (nests && isLiteral && isDeepDefault(plan, node))
    script.replace(node, data ?? (family === "list" ? "[]" : "{}"));
  else
    script.replace(node.callee, nests ? deepClass(script, family, node) : script.imports.use(successorOf(type), node));
}
