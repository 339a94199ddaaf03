import {
  assignmentTo,
  bindingOf,
  closest,
  memoize,
  parentOf,
  scriptOf,
  type Script,
  type t,
} from "../../../../src/authoring.ts";

const WRITABLE_GLOBALS = /^(location|name|status|exports|on[a-z]+)$/;

const STRICT_RESERVED = /^(implements|interface|let|package|private|protected|public|static|yield)$/;

const hasDirective = (node: t.Node): node is t.Node =>
  "directives" in node && (node.directives ?? []).some(({ value }) => value.value === "use strict");

const sloppyCode = memoize((script: Script): t.Node[] => {
  if (script.program.sourceType === "module") return [];
  const implicitGlobals = [...script.globals].flatMap(([name, uses]) =>
    WRITABLE_GLOBALS.test(name) ? [] : uses.filter((use) => assignmentTo(use)?.operator === "=" || isLoopTarget(use)),
  );
  return [
    ...implicitGlobals,
    ...script.nodes("WithStatement"),
    ...script.nodes("NumericLiteral").filter((node) => /^0\d/.test(script.source(node))),
    ...script.nodes("StringLiteral").filter((node) => /(?<!\\)(\\\\)*\\(0\d|[1-9])/.test(script.source(node))),
    ...script
      .nodes("UnaryExpression")
      .filter(({ operator, argument }) => operator === "delete" && argument.type === "Identifier"),
    ...script.members("callee").filter((member) => member.object.type === "Identifier" && !bindingOf(member.object)),
    ...script.bindings
      .filter(({ name }) => STRICT_RESERVED.test(name))
      .flatMap(({ identifier, references }) => [identifier, ...references]),
  ].filter((node) => !closest(node, hasDirective));
});

function isLoopTarget(use: t.Node): boolean {
  const loop = parentOf(use);
  return (loop?.type === "ForInStatement" || loop?.type === "ForOfStatement") && loop.left === use;
}

/** For each node that holds sloppy code, the first piece of it. */
const sloppyCodeByHolder = memoize((script: Script) => {
  const found = new Map<t.Node, t.Node>();
  for (const piece of sloppyCode(script)) {
    for (let holder: t.Node | undefined = piece; holder && !found.has(holder); holder = parentOf(holder))
      found.set(holder, piece);
  }
  return found;
});

/** The first piece of code inside a node that works only outside strict mode. */
export const sloppyCodeIn = (node: t.Node): t.Node | undefined => sloppyCodeByHolder(scriptOf(node)).get(node);
