import {
  baseOf,
  classesOf,
  code,
  componentsUsing,
  isClassValue,
  parentOf,
  soleValue,
  valuesOf,
  type Base,
  type CanClass,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { usesModel } from "../can-map/around.ts";
import { operand } from "../code/call-edits.ts";
import { isLegacy } from "../core/kinds.ts";
import { classesAround } from "../core/neighbours.ts";
import type { Plan } from "../core/plan.ts";
import { isUnknown, type Use } from "../core/uses.ts";
import { aliased } from "../lists/recognition.ts";

/** Whether nested data, or instances, of a class passed `instanceof` for a base class. */
export const makesInstancesOf = (type: CanClass, base: Base): boolean =>
  type.api === base.api && (base.family === "component" || type.family !== "component");

/** The test `x instanceof Successor` that stands beside a legacy test. */
function modernTwin(script: Script, test: t.BinaryExpression, successor: string): t.Node | undefined {
  const either = parentOf(test);
  const twin =
    either?.type === "LogicalExpression" && either.operator === "||" && either.right === test ? either.left : undefined;
  const isTwin =
    twin?.type === "BinaryExpression" &&
    script.source(twin.left) === script.source(test.left) &&
    baseOf(soleValue(twin.right))?.name === successor;
  return isTwin ? twin : undefined;
}

/** Whether a value may be a view-model that is an element from now on. */
function mayBeElement(plan: Plan, script: Script, node: t.Node): boolean {
  const isRead = isUnknown(node) && /\bviewModel\b/.test(script.source(aliased(node)));
  const components = isRead
    ? classesAround(plan, script.file).filter(({ family }) => family === "component")
    : classesOf(node, "instance").flatMap(componentsUsing);
  return components.some((component) => plan.converts(component));
}

/** `x instanceof DefineMap` must go on passing for what is converted, and for what is not. */
export function inspectInstanceTest(
  plan: Plan,
  { script, node }: Use,
  test: t.BinaryExpression,
  base: Base,
  successor: string,
): void {
  const known = valuesOf(test.left)
    .filter(isClassValue)
    .map(({ type }) => type);
  const twin = modernTwin(script, test, successor);
  const candidates = (): CanClass[] =>
    [...known, ...classesAround(plan, script.file)].filter((type) => isLegacy(type) && makesInstancesOf(type, base));
  if (!twin)
    plan.requireEdit(valuesOf(test.left).every(isClassValue) ? known : candidates(), script.file, script.canEdit(test));
  // Classes outside the selection may be converted later, so the test learns of their new base class now.
  const cause = (): CanClass | undefined => candidates().find((type) => /^(convert|wait)$/.test(plan.of(type).fate));
  plan.afterDeciding(script.file, cause, () => {
    const isMixed =
      candidates().some((type) => !plan.converts(type)) || (base.api === "can-map" && usesModel(plan, script.file));
    if (!twin && base.family === "map" && mayBeElement(plan, script, test.left)) {
      const successors = [successor, "StacheElement"].map((name) => script.imports.use(name, node));
      const bases = [...successors, ...(isMixed ? [script.source(node)] : [])].join(", ");
      script.replace(test, code`[${bases}].some((Base) => ${operand(test.left)} instanceof Base)`);
    } else if (twin && !isMixed) script.replace(parentOf(test) as t.Node, twin);
    else if (!twin && !isMixed) script.replace(node, script.imports.use(successor, node));
    else if (!twin) {
      const modern = script.imports.use(successor, node);
      const either = code`${test.left} instanceof ${modern} || ${test}`;
      const standsAlone =
        /^(IfStatement|ReturnStatement|VariableDeclarator|CallExpression)$/.test(parentOf(test)?.type ?? "") ||
        test.extra?.parenthesized;
      script.replace(test, standsAlone ? either : code`(${either})`);
    }
  });
}
