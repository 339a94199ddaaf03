// Reads strings and objects out of a config file without running it.
import { posix } from "node:path";
import type * as t from "@babel/types";
import { scriptOf } from "../parsed/script.ts";
import {
  bindingOf,
  isFunction,
  isInvocation,
  isMember,
  keyName,
  memberName,
  parentOf,
  stringValue,
  unwrap,
} from "../syntax/nodes.ts";
import type { Binding } from "../syntax/scope.ts";

const DEEPEST = 12;

/** What a constant stands for; any other node as it is. */
export function definitionOf(start: t.Node): t.Node {
  let node = unwrap(start);
  for (let depth = 0; depth < DEEPEST; depth++) {
    const binding = bindingOf(node);
    const holder = binding?.writes.length === 0 ? parentOf(binding.identifier) : undefined;
    if (holder?.type === "FunctionDeclaration" && holder.id === binding?.identifier) return holder;
    if (holder?.type !== "VariableDeclarator" || !holder.init) break;
    node = unwrap(holder.init);
  }
  return node;
}

/** The properties of an object, with those that it spreads. */
export function entriesOf(object: t.Node | undefined, depth = 0): [string, t.Node][] {
  const node = object && definitionOf(object);
  if (node?.type !== "ObjectExpression" || depth > DEEPEST) return [];
  return node.properties.flatMap((property): [string, t.Node][] => {
    if (property.type === "SpreadElement") return entriesOf(property.argument, depth + 1);
    const key = keyName(property);
    return property.type === "ObjectProperty" && key !== undefined ? [[key, property.value]] : [];
  });
}

/** The elements of an array; any other value alone. */
export function itemsOf(value: t.Node): t.Node[] {
  const node = definitionOf(value);
  return node.type === "ArrayExpression" ? node.elements.filter((element) => element !== null) : [node];
}

function resultOf({ body }: t.Function): t.Node | undefined {
  if (body.type !== "BlockStatement") return body;
  const [only] = body.body;
  return only?.type === "ReturnStatement" ? (only.argument ?? undefined) : undefined;
}

const isAbsolute = (path: string): boolean => /^(?:[A-Za-z]:)?\//.test(path);

/** `path.resolve`, on any platform's paths with forward slashes. */
export const resolveFrom = (...paths: string[]): string =>
  posix.join(...paths.slice(Math.max(paths.findLastIndex(isAbsolute), 0))).replace(/(?<=.)\/$/, "");

/** The string that an expression gives in a tool that is started in `cwd`, if it is made in one of the usual ways. */
export function textOf(
  expression: t.Node,
  cwd: string,
  given = new Map<Binding | undefined, string>(),
  depth = 0,
): string | undefined {
  const node = definitionOf(expression);
  const script = scriptOf(node);
  const { path } = script.file;
  const all = (parts: readonly t.Node[]): string[] | undefined => {
    const texts = parts.map((part) => (depth < DEEPEST ? textOf(part, cwd, given, depth + 1) : undefined));
    return texts.every((text) => text !== undefined) ? texts : undefined;
  };
  if (node.type === "TemplateLiteral") {
    const holes = all(node.expressions);
    return holes && node.quasis.map(({ value }, index) => (value.cooked ?? "") + (holes[index] ?? "")).join("");
  }
  if (node.type === "BinaryExpression" && node.operator === "+") return all([node.left, node.right])?.join("");
  if (memberName(node) === "pathname" && isMember(node)) return all([node.object])?.[0];
  if (!isInvocation(node)) {
    const source = script.source(node);
    if (/^(__dirname|import\.meta\.dirname)$/.test(source)) return posix.dirname(path);
    if (/^(__filename|import\.meta\.(url|filename))$/.test(source)) return path;
    return stringValue(node) ?? (bindingOf(node) && given.get(bindingOf(node)));
  }
  const texts = all(node.arguments);
  const callee = definitionOf(node.callee);
  if (!texts) return undefined;
  if (isFunction(callee)) {
    const result = resultOf(callee);
    const passed = new Map(callee.params.map((param, index) => [bindingOf(param), texts[index] ?? ""]));
    return result && textOf(result, cwd, passed, depth + 1);
  }
  const [first = "", second = ""] = texts;
  if (script.source(callee) === "require.resolve")
    return first.startsWith(".") ? resolveFrom(path, "..", first) : first;
  switch (memberName(callee) ?? script.source(callee)) {
    case "resolve":
    case "cwd":
      return resolveFrom(cwd, ...texts);
    case "join":
      return posix.join(...texts);
    case "dirname":
      return posix.dirname(first);
    case "URL":
      return resolveFrom(second, "..", first);
    case "fileURLToPath":
    case "normalize":
      return first;
    default:
      return undefined;
  }
}
