// The fields whose `can-value` no plain binding can take over.
import { attributeValue, keyName, stringValue, type stache, type t, type Template } from "../../src/authoring.ts";
import { relatedFiles } from "../common/related.ts";

export interface OddField {
  /** The element's property that is bound. */
  property: "checked" | "values";
  /** What it stands for when it is checked, then when it is not. */
  meanings: (string | undefined)[];
  problem: string;
}

/** Whether a script that can reach the template gives a key some text. */
function holdsText(template: Template, key: stache.Range): boolean {
  const name = /([\w$]+)\W*$/.exec(template.source(key))?.[1];
  const isText = (one: t.ObjectProperty): boolean => keyName(one) === name && stringValue(one.value) !== undefined;
  return relatedFiles(template.file).some(({ scripts }) =>
    scripts.some((script) => script.nodes("ObjectProperty").some(isText)),
  );
}

export function oddFieldOf(template: Template, { name, element, value }: stache.Attribute): OddField | undefined {
  if (name !== "can-value" || !value) return undefined;
  const read = (attribute: string): string | undefined => attributeValue(template.text, element, attribute);
  const type = element.name === "input" ? read("type")?.toLowerCase() : undefined;
  const choice = read("value") ?? "on";
  if (type === "radio" && (/[{'"\\]/.test(choice) || !Number.isNaN(Number(choice)))) {
    const problem = "This radio button was compared loosely with its value, which later bindings do not do.";
    return { property: "checked", meanings: [choice], problem };
  }
  const meanings = [read("can-true-value"), read("can-false-value")];
  if (type === "checkbox" && meanings.some((one) => one !== undefined)) {
    const problem = "This checkbox stands for two values of its own, which no binding after CanJS 3 can say.";
    return { property: "checked", meanings, problem };
  }
  if (element.name !== "select" || read("multiple") === undefined || !holdsText(template, value)) return undefined;
  const problem = "This select kept its choices as one text, joined by semicolons, and now gives an array.";
  return { property: "values", meanings: [], problem };
}
