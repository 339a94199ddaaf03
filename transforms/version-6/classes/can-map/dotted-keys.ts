import {
  constantString,
  keyName,
  literalOf,
  scriptOf,
  valuesOf,
  type CanClass,
  type t,
} from "../../../../src/authoring.ts";
import { acrossApp } from "../../../common/related.ts";
import { hasCompatModule } from "../../../compat/index.ts";
import type { Plan } from "../core/plan.ts";
import { dataOf } from "../data/flow.ts";
import { declares } from "../definitions/statics.ts";
import { looksLikeIndex } from "../lists/recognition.ts";

const dottedKeysAround = acrossApp((script) =>
  script.nodes("ObjectProperty").flatMap((one) => (keyName(one)?.includes(".") ? [keyName(one)] : [])),
);

/** Whether a key is put together from a text with a dot in it, and so is no index. */
export function isComputedPath(key: t.Node): boolean {
  const written = literalOf(key) ?? key;
  if (written.type === "TemplateLiteral")
    return written.expressions.length > 0 && written.quasis.some(({ value }) => value.raw.includes("."));
  const hasDot = (part: t.Node): boolean => constantString(part)?.includes(".") ?? isComputedPath(part);
  return written.type === "BinaryExpression" && written.operator === "+" && [written.left, written.right].some(hasDot);
}

/**
 * Whether what `.attr()` is given may be one key with a dot in it, which a can-map tried before it tried the path.
 * Ask only once all that reaches the classes is known.
 */
export function mayBeDottedKey(plan: Plan, instances: readonly CanClass[], key: t.Node): boolean {
  const script = scriptOf(key);
  const path = constantString(key);
  if (path === undefined) {
    const mayBeText = valuesOf(key).some(({ kind }) => kind !== "primitive") && !looksLikeIndex(key);
    return mayBeText && (hasCompatModule(script) || dottedKeysAround(script).length > 0);
  }
  const [first = "", ...rest] = path.split(".");
  const leadsOn = (type: CanClass): boolean =>
    type.family === "list" ||
    declares(type, first) ||
    type.lineage.some((one) => dataOf(plan, one).givenKeys.has(first));
  return rest.length > 0 && (dottedKeysAround(script).includes(path) || !instances.every(leadsOn));
}
