import {
  braces,
  code,
  keyName,
  parentOf,
  scriptOf,
  startOf,
  type CanClass,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { newMethod } from "./functions.ts";

/** A legacy class would make an instance of a converted type out of `null`. */
export function allowNull(script: Script, typeNode: t.Node): void {
  const property = parentOf(typeNode);
  const key = property?.type === "ObjectProperty" && property.shorthand ? `${keyName(property)}: ` : "";
  script.replace(typeNode, code`${key}${script.imports.use("type", typeNode)}.maybeConvert(${typeNode})`);
}

/** A legacy class takes an ObservableArray for plain data, and copies it. */
export function shareArrays({ node, bodyArgument }: CanClass): void {
  const script = scriptOf(node);
  const body = bodyArgument as t.ObjectExpression;
  const { imports, style } = script;
  const result = `return value instanceof ${imports.use("ObservableArray", body)} ? value : ${imports.use("define", body)}.types.observable(value)${style.semi}`;
  const wildcard = code`${script.quote("*")}: ${braces(script, [{ piece: newMethod("type(value)", result) }], false)}`;
  const [first] = body.properties;
  if (first) script.insert(script.statements.startWithComments(first), code`${wildcard},\n`);
  else script.insert(startOf(body) + 1, code`\n\t${wildcard}\n`);
}
