import {
  block,
  code,
  endOf,
  join,
  scriptOf,
  startOf,
  type Piece,
  type Script,
  type t,
} from "../../../../src/authoring.ts";

const isOnOneLine = (script: Script, node: t.Node): boolean => !script.source(node).includes("\n");

/** Adds a statement at the start of a block. */
export function prependStatement(script: Script, body: t.BlockStatement, statement: Piece): void {
  const [first] = body.body;
  if (!first) return fillEmptyBlock(script, body, statement);
  const separator = isOnOneLine(script, body) ? (script.style.semi ? " " : "; ") : "\n";
  script.insert(
    isOnOneLine(script, body) ? startOf(first) : script.statements.startWithComments(first),
    join([statement, ""], separator),
  );
}

/** Adds a statement at the end of a block. */
export function appendStatement(script: Script, body: t.BlockStatement, statement: Piece): void {
  const last = body.body.at(-1);
  if (!last) fillEmptyBlock(script, body, statement);
  else if (!isOnOneLine(script, body)) script.statements.addAfter(last, statement);
  else script.after(last, code`${/[;}]$/.test(script.source(last)) ? "" : ";"} ${statement}`);
}

function fillEmptyBlock(script: Script, body: t.BlockStatement, statement: Piece): void {
  script.insert(
    startOf(body) + 1,
    isOnOneLine(script, body) ? code` ${statement}${script.style.semi ? "" : ";"}` : code`\n\t${statement}`,
  );
}

/** A function's body in braces, with statements in front if it is a bare expression. */
export function bodyOf(fn: t.Function, ...first: Piece[]): Piece {
  if (fn.body.type === "BlockStatement") return fn.body;
  return block([...first, code`return ${fn.body}${scriptOf(fn).style.semi}`]);
}

/** A function's parameters in their parentheses, with its type parameters and return type. */
function signatureOf(fn: t.Function): Piece {
  if (fn.type === "ArrowFunctionExpression")
    return code`\v${fn.typeParameters ?? ""}(${join(fn.params, ", ")})${fn.returnType ?? ""} `;
  const { text } = scriptOf(fn);
  const name = "key" in fn ? fn.key : "id" in fn ? fn.id : undefined;
  const start = fn.typeParameters ? startOf(fn.typeParameters) : text.indexOf("(", name ? endOf(name) : startOf(fn));
  return code`\v${{ start, end: startOf(fn.body) }}`;
}

/** A function as a method of a class or an object. */
export const method = (name: Piece, fn: t.Function, signature = signatureOf(fn), body = bodyOf(fn)): Piece =>
  code`${fn.async ? "async " : ""}${fn.generator ? "*" : ""}${name}${signature}${body}`;

/** A function as an expression. */
export const functionExpression = (fn: t.Node): Piece =>
  fn.type === "ObjectMethod"
    ? code`${fn.async ? "async " : ""}function${fn.generator ? "*" : ""}${scriptOf(fn).style.methodGap ? "" : " "}${signatureOf(fn)}${fn.body}`
    : fn;

/** The head of a new method, such as `get(key)`. In TypeScript its parameters are given a type. */
function methodHead(head: string): Piece {
  const open = head.lastIndexOf("(");
  const parameters = head
    .slice(open + 1, -1)
    .split(", ")
    .filter(Boolean);
  return code`${head.slice(0, open)}\v(${join(
    parameters.map((one) => (one.includes("=") ? one : code`${one}\f`)),
    ", ",
  )})`;
}

/** A new method that runs statements. */
export const newMethod = (head: string, ...statements: Piece[]): Piece =>
  code`${methodHead(head)} ${block(statements)}`;
