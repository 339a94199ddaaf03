import { describe, expect, it } from "vitest";
import { scanStache } from "../../src/stache/scan.ts";
import { attributesOf, attributeValue, walk } from "../../src/stache/walk.ts";
import { expectLossless, outline } from "./outline.ts";

describe("scanStache", () => {
  it.each([
    ["a {{b}} c", `"a " {b} " c"`],
    ["{{{ a }}}{{& b}}{{>c d}}", "{{a} &{b} >{c d}"],
    ["{{- a -}}{{{- b -}}}{{-#if c-}}{{-/if-}}", "{a} {{b} #if c()"],
    ["{{#if a}}b{{ else }}c{{/if}}", `#if a("b"|"c")`],
    ["{{^a}}{{#b}}c{{/}}{{/a}}{{<p}}d{{/p}}", `^a(#b("c")) <p("d")`],
    ["{{else}}{{/if}}", "else{else} /{if}"],
    ["{{elsewhere}}", "{elsewhere}"],
    ["<!-- {{a}} <b> -->", "comment:<!-- {{a}} <b> -->"],
    ["{{! a }}{{!-- b --}}", "comment:{{! a }} comment:{{!-- b --}}"],
    ["{{! {{a}} !}}b", `comment:{{! {{a}} !}} "b"`],
    ["{{!-- {{a}} --}}", `comment:{{!-- {{a}} " --}}"`],
    ["<DIV>a</div>", `div[]("a")`],
    ["<input>a<my-tag/>b</input>", `input[]() "a" my-tag[]() "b" stray-tag:</input>`],
    ["<ul><li>a<li>b</ul>", `ul[](li[]("a") li[]("b"))`],
    ["{{#a}}<b>c{{/a}}d", `#a(b[]("c")) "d"`],
    ["<script>{{a}}<b></script>", `script[]("{{a}}<b>")`],
    ["<style>{{a}}</style><textarea>{{b}}</textarea>", "style[]({a}) textarea[]({b})"],
    ["a < b <_c> {{ d", `"a < b <_c> {{ d"`],
    [`<a b c = 'd' e=f g="">`, `a[b c=("d") e=("f") g=()]()`],
    [`<a b="c>d" {e}="f>g">`, `a[b=("c>d") {e}=("f>g")]()`],
    [`<a b=c/>d`, `a[b=("c")]() "d"`],
    [`<a class="b {{#eq c "d"}}e{{else}}f{{/eq}}" g={{h}}>`, `a[class=("b " #eq c "d"("e"|"f")) g=({h})]()`],
    [`<a {{#if b}}c="d" e{{else}}f=g{{/if}} {{h}} {{! i }}>`, `a[#if b(c=("d") e|f=("g")) {h} comment:{{! i }}]()`],
    [`<a {{#b}}c={{d}} {{else}}e {{/b}}>`, "a[#b(c=({d})|e)]()"],
    [`<a {{(el) -> el.hide()}} b>`, "a[{(el) -> el.hide()} b]()"],
    [`<a{{#b}} c{{/b}}>`, "a[#b(c)]()"],
    [`<a {{#eq b ">"}}c{{/eq}}>`, `a[#eq b ">"(c)]()`],
    [`<a b="{{">{{c}}</a>`, `a[b=("{{")]({c})`],
    [`<a b="c>d</a>`, `a[b=("c")]("d")`],
    [
      `<a {($value)}="b" ($click)="c" {^d}="e" [f]="g" *h #i (j k)="l" {(m})="n">`,
      `a[{($value)}=("b") ($click)=("c") {^d}=("e") [f]=("g") *h #i (j k)=("l") {(m})=("n")]()`,
    ],
  ])("reads %s", (text, expected) => {
    const template = scanStache(text);
    expect(outline(template)).toBe(expected);
    expectLossless(template);
  });

  it("gives the ranges of an element and its attribute", () => {
    const [element] = scanStache(`<My-Tag a='b'>c</My-Tag >`).children;
    expect(element).toMatchObject({
      name: "my-tag",
      nameRange: { start: 1, end: 7 },
      open: { start: 0, end: 14 },
      close: { start: 15, end: 25 },
      selfClosing: false,
      void: false,
      attributes: [{ name: "a", start: 8, end: 13, quote: "'", value: { start: 11, end: 12 } }],
    });
  });

  it("reads and walks 100,000 levels of nesting", () => {
    let nodes = 0;
    walk(scanStache("<a>{{#b}}".repeat(50_000)), () => nodes++);
    expect(nodes).toBe(100_000);
  });

  it.each([
    "<a ",
    '<a b=">',
    "<a b='>\" ",
    "{{",
    "{{!}}",
    "<!--",
    "</a",
    "<a></b>",
    "<a>{{/b}}",
    "<a {{ >",
    "<script>",
  ])("gets through a long run of %s", (piece) => {
    const text = piece.repeat(50_001);
    expect(scanStache(text).children.at(-1).end).toBe(text.length);
  });
});

describe("walk", () => {
  const template = scanStache(`<a b="{{c}}" {{#d}}e{{/d}}>{{#f}}g{{else}}<h/>{{/f}}</a>`);

  it("enters in source order", () => {
    const kinds = [];
    walk(template, (node) => kinds.push(node.kind));
    expect(kinds.join(" ")).toBe("element attribute mustache section attribute section text element");
  });

  it("passes over what is below a node when told to", () => {
    const kinds = [];
    walk(template, (node) => kinds.push(node.kind) && node.kind === "element");
    expect(kinds).toEqual(["element", "attribute", "section", "section"]);
  });

  it("finds attributes inside sections", () => {
    const [element] = template.children;
    expect(attributesOf(element).map(({ name }) => name)).toEqual(["b", "e"]);
    expect(["b", "e", "x"].map((name) => attributeValue(template.source, element, name))).toEqual([
      "{{c}}",
      "",
      undefined,
    ]);
  });
});
