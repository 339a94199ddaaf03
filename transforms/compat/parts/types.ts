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
  isList: boolean;
  /** The keys that are left out when it is serialized, as they are written in an object. */
  hiddenKeys: readonly string[];
  asFields: boolean;
}

export function deepClassPart({ name, isList, hiddenKeys, asFields }: DeepClass): Part {
  const member = (key: string, value: string): string =>
    asFields ? `static ${key} = ${value};` : `static get ${key}() {\n  return ${value.replaceAll("\n", "\n  ")};\n}`;
  const props = hiddenKeys.map((key) => `  ${key}: { type: type.Any, enumerable: false }`).join(",\n");
  const members = [
    ...(props ? [member("props", `{\n${props}\n}`)] : []),
    member(isList ? "items" : "propertyDefaults", "DeepObservable"),
  ];
  const body = members.join("\n\n").replace(/^(?=.)/gm, "  ");
  return {
    name,
    kind: "helper",
    about: `A plain ${isList ? "list" : "map"} whose nested data is observable, as it was. It can go with its last user.`,
    source: `class ${name} extends ${isList ? "ObservableArray" : "ObservableObject"} {\n${body}\n}`,
  };
}
