import {
  endOf,
  PACKAGE_OF,
  parentOf,
  parseText,
  startOf,
  type ParsedScript,
  type Range,
  type Style,
  type t,
} from "../../src/authoring.ts";
import { withNeeds, type Part } from "./part.ts";

/** How a part's names are spelled where it is written. */
export interface Naming {
  ofCan(name: string): string;
  ofModule(specifier: string, wish: string): string;
  ofPart(part: Part): string;
  /** What to put in front of its declaration, such as `export `. */
  prefix?: string;
  /** It stands in the scope that classic scripts share, where only `var` and `function` may be declared twice. */
  isGlobal?: boolean;
}

type Change = Range & { text: string };

const COMMENT_WIDTH = 110;
const WITH_SEMICOLON = [
  "ExpressionStatement",
  "VariableDeclaration",
  "ReturnStatement",
  "ThrowStatement",
  "BreakStatement",
  "ContinueStatement",
  "ClassProperty",
] as const;

const trees = new WeakMap<Part, ParsedScript>();

function treeOf(part: Part): ParsedScript {
  const tree = trees.get(part) ?? parseText(part.source.trim());
  if (!tree) throw new Error(`the part ${part.name} does not parse`);
  trees.set(part, tree);
  return tree;
}

export const commentLines = (text: string): string[] =>
  text.match(new RegExp(`\\S.{0,${COMMENT_WIDTH}}(?=\\s|$)|\\S+`, "g"))?.map((line) => `// ${line}`) ?? [];

const over = (node: t.Node, text: string): Change => ({ start: startOf(node), end: endOf(node), text });
const at = (offset: number, text: string): Change => ({ start: offset, end: offset, text });

function spelling(part: Part, name: string, naming: Naming): string {
  const needed = withNeeds([part]).find((one) => one.name === name);
  if (needed) return naming.ofPart(needed);
  const specifier = part.modules && Object.hasOwn(part.modules, name) ? part.modules[name] : undefined;
  if (specifier !== undefined) return naming.ofModule(specifier, name);
  if (name === "canReflect") return naming.ofCan("Reflect");
  return name !== "Reflect" && Object.hasOwn(PACKAGE_OF, name) ? naming.ofCan(name) : name;
}

function renames(part: Part, tree: ParsedScript, naming: Naming): Change[] {
  const own = tree.lookUp(part.name, tree.program);
  const names = new Map<string, readonly t.Node[]>(tree.globals);
  if (own) names.set(part.name, [own.identifier, ...own.references]);
  // Imports are added in the order in which they are asked for, so that should not depend on the text.
  return [...names]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([name, uses]) => {
      const text = spelling(part, name, naming);
      const isShorthand = (use: t.Node) => (parentOf(use) as Partial<t.ObjectProperty>).shorthand === true;
      return text === name ? [] : uses.map((use) => over(use, isShorthand(use) ? `${name}: ${text}` : text));
    });
}

function declarationChanges(part: Part, tree: ParsedScript, naming: Naming, semi: string): Change[] {
  const holder = parentOf(tree.lookUp(part.name, tree.program)?.identifier);
  const declaration = holder?.type === "VariableDeclarator" ? parentOf(holder) : holder;
  if (!declaration) return [];
  const start = startOf(declaration);
  if (naming.isGlobal && declaration.type === "ClassDeclaration")
    return [at(start, `var ${naming.ofPart(part)} = `), at(endOf(declaration), semi)];
  if (naming.isGlobal && declaration.type === "VariableDeclaration")
    return [{ start, end: start + declaration.kind.length, text: "var" }];
  return [at(start, naming.prefix ?? "")];
}

function styleChanges(tree: ParsedScript, { quote, semi }: Style): Change[] {
  const strings = tree.nodes("StringLiteral").filter(({ value }) => !value.includes(quote));
  const statements = semi ? [] : WITH_SEMICOLON.flatMap((type): readonly t.Node[] => tree.nodes(type));
  return [
    ...strings.map((node) => over(node, quote + tree.source(node).slice(1, -1) + quote)),
    ...statements
      .filter((node) => tree.source(node).endsWith(";"))
      .map((node) => ({ start: endOf(node) - 1, end: endOf(node), text: "" })),
  ];
}

/** A part under its comment, in a script's style. Each level of indentation is a tab. */
export function restyle(part: Part, style: Style, naming: Naming): string {
  const tree = treeOf(part);
  const changes = [
    ...renames(part, tree, naming),
    ...declarationChanges(part, tree, naming, style.semi),
    ...styleChanges(tree, style),
  ].sort((a, b) => b.start - a.start || b.end - a.end);
  const source = changes.reduce((text, one) => text.slice(0, one.start) + one.text + text.slice(one.end), tree.text);
  const comment = commentLines(part.kind === "repair" ? `${part.name}: ${part.about}` : part.about);
  return [...comment, source.replace(/^(?: {2})+/gm, (spaces) => "\t".repeat(spaces.length / 2))].join("\n");
}

/** Whether a script holds a part already: by its declaration, or for a repair, by the name that opens its comment. */
export const holdsPart = (script: ParsedScript, part: Part): boolean =>
  part.kind === "repair"
    ? script.comments.some(({ value }) => value.startsWith(` ${part.name}: `))
    : script.bindings.some(({ name, scope }) => name === part.name && scope.node === topBlockOf(script).scopeNode);

/** Where a module's statements stand: at its top level, or in its `define` wrapper. */
export function topBlockOf({ program }: ParsedScript): { scopeNode: t.Node; block: t.Program | t.BlockStatement } {
  const [call] = program.body.flatMap((one) => (one.type === "ExpressionStatement" ? [one.expression] : []));
  const isWrapper =
    call?.type === "CallExpression" && call.callee.type === "Identifier" && call.callee.name === "define";
  const factory = isWrapper ? call.arguments.at(-1) : undefined;
  return factory?.type === "FunctionExpression"
    ? { scopeNode: factory, block: factory.body }
    : { scopeNode: program, block: program };
}
