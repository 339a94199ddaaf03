import { constantString, keyName, type t } from "../../src/authoring.ts";

/** The template that spells a handler's key, as in [`{viewModel.cart} ${SAVED}`]. */
export function keyTemplate(handler: t.Node): t.TemplateLiteral | undefined {
  const { key, computed } = handler as Partial<t.ObjectProperty>;
  return computed && key?.type === "TemplateLiteral" && key.expressions.length > 0 ? key : undefined;
}

/** The key of a control's handler. Constants may spell all that follows its target. */
export function handlerKey(handler: t.Node): string | undefined {
  const template = keyTemplate(handler);
  if (!template) return keyName(handler);
  const [head = "", ...texts] = template.quasis.map(({ value }) => value.raw);
  const constants = template.expressions.map(constantString);
  const rest = constants.map((constant, index) => `${constant}${texts[index]}`).join("");
  return constants.includes(undefined) || /[{}]/.test(rest) || (head + rest).includes("\\") ? undefined : head + rest;
}
