// `yaml` finds the places. Printing its document would change indentation and folding, so the text is spliced.
import { createRequire } from "node:module";
import type * as Yaml from "yaml";
import { lineBreakOf, lineStart } from "../base/lines.ts";
import type { KeyPath } from "./json-edits.ts";

const library = () => createRequire(import.meta.url)("yaml") as typeof Yaml;

/** Throws a `SyntaxError` if the text is not YAML. */
export function parseYaml(text: string): unknown {
  const document = library().parseDocument(text, { merge: true });
  const [error] = document.errors;
  if (error) throw new SyntaxError(error.message.replace(/:?\n[^]*/, ""));
  return document.toJS();
}

/** A string without quotes if it reads back as itself; `>=6` and `6.0` do not. */
function printString(value: string, type?: Yaml.Scalar.Type): string {
  if (type === "QUOTE_SINGLE") return `'${value.replaceAll("'", "''")}'`;
  const isPlain = type !== "QUOTE_DOUBLE" && /^[\w^~][\w^~.>/-]*$/.test(value) && library().parse(value) === value;
  return isPlain ? value : JSON.stringify(value);
}

/** Sets a string in a mapping that has entries. An alias is followed, so all its uses change with it. */
export function setYamlValue(text: string, path: KeyPath, value: string): string {
  const { parseDocument, isAlias, isMap, isNode, isScalar } = library();
  const document = parseDocument(text);
  const follow = (node: unknown) => (isAlias(node) ? node.resolve(document) : node);
  const at = (keys: KeyPath) =>
    keys.reduce<unknown>((node, key) => (isMap(node) ? follow(node.get(key, true)) : undefined), document.contents);

  const old = at(path);
  if (isScalar(old) && old.range) {
    const [start, end] = old.range;
    return text.slice(0, start) + printString(value, old.type) + text.slice(end);
  }
  const map = at(path.slice(0, -1));
  const last = isMap(map) ? map.items.at(-1) : undefined;
  if (!isMap(map) || !isNode(last?.key) || !isNode(last.value) || !last.key.range || !last.value.range) return text;
  const entry = `${printString(String(path.at(-1)))}: ${printString(value)}`;
  const [keyStart, valueEnd] = [last.key.range[0], last.value.range[1]];
  if (map.flow) return `${text.slice(0, valueEnd)}, ${entry}${text.slice(valueEnd)}`;
  const lineEnd = valueEnd + text.slice(valueEnd).search(/\r?\n|$/);
  const indent = text.slice(lineStart(text, keyStart), keyStart);
  return text.slice(0, lineEnd) + lineBreakOf(text) + indent + entry + text.slice(lineEnd);
}
