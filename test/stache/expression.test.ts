import { describe, expect, it } from "vitest";
import { bindingKind, listExpressions, parseExpression, partsOf } from "../../src/stache/expression.ts";
import { scanStache } from "../../src/stache/scan.ts";

function outline(source, node) {
  const at = ({ start, end }) => source.slice(start, end);
  if (node.kind === "lookup") return at(node);
  if (node.kind === "literal") return `<${typeof node.value} ${node.value}>`;
  const name = node.nameRange ?? node.keyRange ?? node.variableRange;
  return `${node.kind}${name ? `:${at(name)}` : ""}(${partsOf(node)
    .map((part) => outline(source, part))
    .join(" ")})`;
}

describe("parseExpression", () => {
  it.each([
    "a",
    "../a.b",
    "./a",
    ".",
    "this.x",
    "%index",
    "@f",
    "a@b",
    "*ref",
    "~x",
    "a\\.b",
    "$a",
    "my-helper",
    "list.0",
  ])("reads the key %s", (key) => {
    expect(parseExpression(` ${key} `)).toEqual({ kind: "lookup", key, start: 1, end: key.length + 1 });
  });

  it.each([
    [
      `f('a, b', "c)", -1.5, true, null, undefined)`,
      "call(f <string a, b> <string c)> <number -1.5> <boolean true> <object null> <undefined undefined>)",
    ],
    ["if foo bar=1", "helper(if foo hash:bar(<number 1>))"],
    ["eq a f(b) 'c'", "helper(eq a call(f b) <string c>)"],
    ["f(a, b=c d=g(e))", "call(f a hash:b(c) hash:d(call(g e)))"],
    ["f(a b=c)", "call(f a hash:b(c))"],
    ["f().a.b()()", "call(call(member:a.b(call(f))))"],
    ["a[b]['c'].d", "member:d(bracket(bracket(a b) <string c>))"],
    ["eq a [b]", "helper(eq a bracket(b))"],
    ["for(x of this.f(y))", "for-of:x(call(this.f y))"],
    ["for(list)", "call(for list)"],
    ["let a = b, c = f(d)", "let(hash:a(b) hash:c(call(f d)))"],
    ["this.a = not(b)", "assignment(this.a call(not b))"],
    ["a='b' c=d", "sequence(hash:a(<string b>) hash:c(d))"],
    ["{save item}", "helper(save item)"],
    ["f(a, b[", "call(f a bracket(b unknown()))"],
    ["a =", "assignment(a unknown())"],
    [" ) ", "unknown()"],
  ])("reads %s", (source, expected) => {
    expect(outline(source, parseExpression(source))).toBe(expected);
  });

  it.each(["f(", "[", "f()", "a=f("])("gives up on 100,000 of %s without overflowing the stack", (piece) => {
    const source = piece === "f()" ? `f${"()".repeat(100_000)}` : piece.repeat(100_000);
    expect(parseExpression(source)).toEqual({ kind: "unknown", start: 0, end: source.length });
  });
});

describe("listExpressions", () => {
  const source = `{{a}}{{! b }}{{<c}}{{#if d}}<x-y e:from="f" g="h {{i}}" j:raw="k" on:l="m()" {n}="o" p="{q}" *r/>{{else}}{{>s}}{{/if}}{{/c}}`;
  const listed = (options) =>
    listExpressions(scanStache(source), options).map(
      ({ node, expression }) => `${node.kind} ${source.slice(expression.start, expression.end)}`,
    );

  it("lists mustaches, section openers and binding values", () => {
    expect(listed()).toEqual([
      "mustache a",
      "section if d",
      "attribute f",
      "mustache i",
      "attribute m()",
      "attribute o",
      "mustache s",
    ]);
  });

  it("adds braced values on request", () => {
    expect(listed({ bracedValues: true }).filter((entry) => !listed().includes(entry))).toEqual(["attribute q"]);
  });
});

it.each([
  ["event", "on:click on:el:click on:a:by:b (click) ($click) can-click"],
  ["data", "a:from vm:a:to a:bind a:to:on:b on:input:value:to {a} {^a} {($a)} [a] can-value can-href"],
  ["reference", "*a #a"],
  [undefined, "class a:raw xlink:href from can-tag can-autorender data-can-x"],
])("knows bindings of the kind %s", (kind, names) => {
  expect(names.split(" ").filter((name) => bindingKind(name) !== kind)).toEqual([]);
});
