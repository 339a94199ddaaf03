import { createRequire } from "node:module";
import fc from "fast-check";
import { expect, it } from "vitest";
import { parseExpression, partsOf, walkExpression } from "../../src/stache/expression.ts";
import { scanStache } from "../../src/stache/scan.ts";
import { expectLossless } from "./outline.ts";

const parserRequire = createRequire(createRequire(import.meta.url).resolve("can-view-parser"));
const canViewParser = parserRequire("can-view-parser");
const { encode } = parserRequire("can-attribute-encoder");

const numRuns = Number(process.env.PROPERTY_RUNS ?? 500);
const settings = { seed: 6, numRuns };
const timeout = 20_000 + numRuns * 20;

const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
    .map((texts) => texts.join(""));
const many = (part, maxLength = 4) => fc.array(part, { maxLength }).map((texts) => texts.join(""));
const soup = (pieces) =>
  fc
    .array(
      fc.oneof({ weight: 12, arbitrary: fc.constantFrom(...pieces) }, fc.string({ unit: "binary", maxLength: 2 })),
      { maxLength: 40, size: "max" },
    )
    .map((texts) => texts.join(""));

const SYNTAX = `< > </ /> <a <li> <script> </script> </a> <!-- --> {{ }} {{{ }}} {{# {{#a}} {{/a}} {{else}} {{! !}} {{a}} - = =" " ' { } ( ) a`;

it("reproduces any text", { timeout }, () => {
  fc.assert(
    fc.property(soup([...SYNTAX.split(" "), " ", "\r\n"]), (text) => expectLossless(scanStache(text))),
    settings,
  );
});

it("parses any expression into parts that are in order and inside their parent", { timeout }, () => {
  const source = soup([..."()[],='\"~ .@1", "a", ".b", "for(", " of ", "let "]);
  const check = (text) =>
    walkExpression(parseExpression(text), (node) => {
      const offsets = [
        0,
        node.start,
        ...partsOf(node).flatMap(({ start, end }) => [start, end]),
        node.end,
        text.length,
      ];
      expect(offsets).toEqual(offsets.toSorted((a, b) => a - b));
      if (node.kind === "lookup") expect(text.slice(node.start, node.end)).toBe(node.key);
    });
  fc.assert(fc.property(source, check), settings);
});

const space = fc.constantFrom(" ", "\n\t", "  ", "\r\n");
const mustache = fc.constantFrom("{{a}}", "{{ f(b, 'c') }}", "{{{d}}}", "{{! e }}", "{{&f}}", "{{if g h=1}}");
const section = (content) =>
  joined(
    fc.constantFrom("{{#a}}", "{{^if b}}", "{{# for(c of d) }}"),
    content,
    many(joined("{{else}}", content), 1),
    fc.constantFrom("{{/}}", "{{/a}}"),
  );
const valuePart = fc.oneof(fc.constantFrom("a", " ", "b=c", "/", "<", "{d}"), mustache);
const value = many(fc.oneof(valuePart, section(many(valuePart, 2))), 3);
const attribute = fc.oneof(
  joined(
    fc.constantFrom(
      "class",
      "a:from",
      "on:click",
      "fooBar:to",
      "{($value)}",
      "($click)",
      "{^a}",
      "(a b)",
      "[a]",
      "*ref",
      "#ref",
    ),
    fc.oneof(
      fc.constantFrom("", "=a", " = 'a'"),
      joined('="', value, '"'),
      joined("='", many(fc.constantFrom("a", '"', "{{b}}")), "'"),
    ),
  ),
  fc.constant(`title="a > b"`),
);
const attributeRun = many(
  joined(space, fc.oneof({ weight: 4, arbitrary: attribute }, mustache, section(joined(space, attribute, space)))),
);
// Only last in a tag: after an unquoted `a={{b}}`, can-view-parser takes later mustaches for values too.
const attributes = joined(attributeRun, fc.constantFrom("", " a={{b}}"));
const { content } = fc.letrec((tie) => ({
  content: many(
    fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(
        "a",
        " ",
        "\n",
        "1 < 2",
        "> ",
        "{ a }",
        "&amp;",
        "<!-- <a> {{b}} -->",
        "{{>a}}",
        "</x>",
        "<li>a<li>b</li>",
      ),
      mustache,
      fc.constant("<script>if (a<b) {{c}}</script>"),
      joined(fc.constantFrom("<input", "<BR"), attributes, ">"),
      joined("<my-tag", attributes, fc.constantFrom("/>", " />")),
      fc
        .constantFrom("div", "my-tag", "Span", "style", "textarea", "source")
        .chain((name) => joined(`<${name}`, attributes, ">", tie("content"), `</${name}>`)),
      section(tie("content")),
    ),
  ),
}));

function recorder() {
  const events = [];
  const add = (kind, text) => {
    const last = events.at(-1);
    if (kind === "text" && last?.[0] === kind) last[1] += text;
    else if (kind !== "text" || text) events.push([kind, text]);
  };
  return { events, add };
}

function theirEvents(text) {
  const { events, add } = recorder();
  const as = (kind) => (value) => add(kind, value);
  const warn = console.warn;
  console.warn = () => undefined;
  try {
    canViewParser(text, {
      start: as("start"),
      end: (_, unary) => add("end", unary),
      close: as("close"),
      attrStart: as("attribute"),
      attrValue: as("text"),
      attrEnd: () => add("attribute-end", ""),
      chars: as("text"),
      comment: as("comment"),
      special: as("special"),
      done: () => undefined,
    });
  } finally {
    console.warn = warn;
  }
  return events;
}

function ourEvents(text) {
  const { events, add } = recorder();
  const special = (tag) => tag && add("special", text.slice(tag.start + 2, tag.end).replace(/\}\}\}?$/, ""));
  function visit(node) {
    if (node.kind === "text") add("text", text.slice(node.start, node.end));
    if (node.kind === "mustache" || node.syntax === "stache") special(node);
    if (node.syntax === "html") add("comment", text.slice(node.start + 4, node.end - 3));
    if (node.kind === "section") {
      special(node.open);
      node.children.forEach(visit);
      special(node.else);
      node.elseChildren.forEach(visit);
      special(node.close);
    } else if (node.kind === "attribute") {
      add("attribute", encode(node.name));
      node.children.forEach(visit);
      add("attribute-end", "");
    } else if (node.kind === "element") {
      add("start", node.name);
      node.attributes.forEach(visit);
      add("end", node.void || node.selfClosing);
      node.children.forEach(visit);
      if (!node.void && !node.selfClosing) add("close", node.name);
    }
  }
  scanStache(text).children.forEach(visit);
  return events;
}

it("agrees with can-view-parser", { timeout }, () => {
  fc.assert(
    fc.property(content, (text) => void expect(ourEvents(text)).toEqual(theirEvents(text))),
    settings,
  );
});
