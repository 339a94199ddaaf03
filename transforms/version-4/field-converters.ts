import { attributesOf, scriptOf, type stache, type Template } from "../../src/authoring.ts";
import { hasCompatModule, useRepair } from "../compat/index.ts";
import { checkedAs, choicesAsText } from "../compat/parts/retired/form-values.ts";
import { sideOf } from "../version-3/binding-names.ts";
import { reportOddField } from "../version-3/can-attributes.ts";
import { oddFieldOf, type OddField } from "../version-3/field-values.ts";
import { hostsOf } from "./dom-events.ts";

/** The converter's arguments after the key; undefined if a literal cannot hold one of them. */
function meaningsOf({ meanings }: OddField, { quote }: stache.Attribute): string[] | undefined {
  if (meanings.some((one) => /[{'"\\]/.test(one ?? ""))) return undefined;
  const inner = quote === "'" ? '"' : "'";
  return meanings.map((one, index) => (one === undefined ? String(index === 0) : inner + one + inner));
}

/** Binds through a converter of the compatibility module what `can-value` did more for than bind. */
export function convertOddFields(template: Template): void {
  for (const attribute of template.elements.flatMap(attributesOf)) {
    const field = oddFieldOf(template, attribute);
    const { element, nameRange, value, quote } = attribute;
    if (!field || !value || !template.canEdit(attribute)) continue;
    const [hosts, meanings] = [hostsOf(template), meaningsOf(field, attribute)];
    if (!meanings || !quote || hosts.length === 0 || !hosts.map(scriptOf).every(hasCompatModule)) {
      reportOddField(template, attribute, field);
      continue;
    }
    const isSelect = field.property === "values";
    for (const host of hosts) useRepair(isSelect ? choicesAsText : checkedAs, host);
    const [, open = "", close = ""] = /^(\{\s*)[^]*?(\s*\})$/.exec(template.source(value)) ?? [];
    const binding = `${sideOf(template, element, "el")}${field.property}:bind=${quote}`;
    template.replace(
      { start: nameRange.start, end: value.start + open.length },
      `${binding}${isSelect ? "choicesAsText" : "checkedAs"}(`,
    );
    template.replace(
      { start: value.end - close.length, end: value.end + 1 },
      `${["", ...meanings].join(", ")})${quote}`,
    );
    for (const { name, start, end } of attributesOf(element))
      if (/^can-(true|false)-value$/.test(name))
        template.replace({ start: template.text.slice(0, start).trimEnd().length, end }, "");
  }
}
