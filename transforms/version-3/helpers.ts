// The project's own helpers of CanJS 2.3, which get their arguments as they come, computes included.
import {
  append,
  canName,
  classesIn,
  constantString,
  keyName,
  literalOf,
  memoize,
  type expression,
  type Project,
  type t,
  type Template,
} from "../../src/authoring.ts";
import { isOnVersion2, isVersion2Template } from "./era.ts";

/** By name, what each helper is given as; undefined where the code does not show that. */
export const plainHelpers = memoize(({ scripts }: Project) => {
  const helpers = new Map<string | undefined, (t.Node | undefined)[]>();
  for (const script of scripts.filter(isOnVersion2)) {
    for (const { call, callee } of script.methodCalls("registerHelper"))
      if (canName(callee) !== undefined)
        append(helpers, constantString(call.arguments[0]), literalOf(call.arguments[1]));
    for (const type of classesIn(script)) {
      const option = literalOf(type.members.named.get("helpers")?.value);
      for (const entry of option?.type === "ObjectExpression" ? option.properties : [])
        append(helpers, keyName(entry), entry.type === "ObjectProperty" ? literalOf(entry.value) : entry);
    }
  }
  return helpers;
});

type HelperUse = Extract<expression.Expression, { kind: "helper" }>;

export function plainHelperUses(template: Template): HelperUse[] {
  if (!isVersion2Template(template)) return [];
  return template.expressions.flatMap(({ expression }) =>
    expression.kind === "helper" && plainHelpers(template.file.project).has(expression.callee.key) ? [expression] : [],
  );
}
