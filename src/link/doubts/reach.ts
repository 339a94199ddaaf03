import type * as t from "@babel/types";
import type { ParsedFile } from "../../parsed/file.ts";
import { isFunction, keyName } from "../../syntax/nodes.ts";
import { moduleScript } from "../barrels.ts";
import { returnValues } from "../calls.ts";
import { valuesOf } from "../evaluate.ts";
import { moduleValues } from "../modules.ts";
import { propertyValues } from "../properties.ts";
import { isClassValue, type ClassValue, type Value, type Values } from "../value.ts";

function allExports(file: ParsedFile): Values {
  const script = moduleScript(file);
  if (!script) return [];
  const { exports, reexports } = script.module;
  return [
    ...[...exports.values()].flat().flatMap(valuesOf),
    ...reexports.flatMap(({ from, imported }) => moduleValues(script, from.specifier, imported)),
  ];
}

function contentsOfNode(value: Value, node: t.Node): Values {
  if (isFunction(node)) return returnValues(node);
  if (node.type === "ArrayExpression") return node.elements.flatMap((element) => (element ? valuesOf(element) : []));
  const members: readonly t.Node[] =
    node.type === "ObjectExpression"
      ? node.properties
      : "superClass" in node && "body" in node.body
        ? node.body.body
        : [];
  return members.flatMap((member) =>
    member.type === "SpreadElement" ? valuesOf(member.argument) : propertyValues(value, keyName(member) ?? "", member),
  );
}

function contentsOf(value: Value): Values {
  if (value.kind === "module") return allExports(value.file);
  if (value.kind === "promise" || value.kind === "array") return value.values();
  if (value.kind === "object") return contentsOfNode(value, value.of);
  return value.kind === "node" ? contentsOfNode(value, value.node) : [];
}

/** The classes and instances that some values are, hold or return. */
export function classValuesIn(values: Values): ClassValue[] {
  const reached = new Set(values);
  for (const value of reached) for (const inner of contentsOf(value)) reached.add(inner);
  return [...reached].filter(isClassValue);
}
