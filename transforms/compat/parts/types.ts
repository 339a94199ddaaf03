import type { Part } from "../part.ts";

export const htmlbool: Part = {
  name: "htmlbool",
  kind: "helper",
  about: 'The "htmlbool" type: an attribute without a value counts as true. It can go with the last prop that has it.',
  source: `
function htmlbool(value) {
  return value === "" || Boolean(stringToAny(value));
}`,
};

export const canMapHtmlbool: Part = {
  name: "canMapHtmlbool",
  kind: "helper",
  about: `can-map's "htmlbool" type: any text counts as true. It can go with the last prop that has it.`,
  source: `
function canMapHtmlbool(value) {
  return typeof value === "string" || Boolean(value);
}`,
};

interface DeepClass {
  name: string;
  /** The keys that are left out when it is serialized, as they are written in an object. */
  hiddenKeys: readonly string[];
  asFields: boolean;
}

/** It is the very class of nested lists, which the repair of item identity tells from a list class of the app's. */
export const deepArray: Part = {
  name: "DeepArray",
  kind: "helper",
  about: "A plain list whose nested data is observable, as it was. It can go with its last user.",
  source: "const DeepArray = canReflect.convert([], DeepObservable).constructor;",
};

export function deepObjectPart({ name, hiddenKeys, asFields }: DeepClass): Part {
  const member = (key: string, value: string): string =>
    asFields ? `static ${key} = ${value};` : `static get ${key}() {\n  return ${value.replaceAll("\n", "\n  ")};\n}`;
  const props = hiddenKeys.map((key) => `  ${key}: { type: type.Any, enumerable: false }`).join(",\n");
  const members = [...(props ? [member("props", `{\n${props}\n}`)] : []), member("propertyDefaults", "DeepObservable")];
  const body = members.join("\n\n").replace(/^(?=.)/gm, "  ");
  return {
    name,
    kind: "helper",
    about: "A plain map whose nested data is observable, as it was. It can go with its last user.",
    source: `class ${name} extends ObservableObject {\n${body}\n}`,
  };
}
