import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { filesUnder, inRepository, readFiles } from "../harness/files.ts";
import { search } from "../properties/settings.ts";
import { bothTrees } from "./trees.ts";

const EVERYDAY = [
  'import a, { b, c as d, default as e } from "x"; import * as f from \'y\'\nimport "z"; import g, * as h from "x";',
  'export default class extends a.b {}; export { a as default2, b }; export { default } from "x"; export * from "y";',
  "export default function () {} export const a = 1, b = 2; export async function c() { await d; }",
  'export default { a, b() {}, get c() {}, set c(d) {}, async e() {}, [f]: 1, "g": 2, 3: 4, ...h, get: 1, if: 2, };',
  'function a(b, c) { "use strict"; var b, d; function d() {} return arguments; }',
  "const { a, b: [c, , d = 1, ...e], [f]: g, h = 2, ...i } = j; let k; var l = 0x1F, m = .5e-3, n = 1.;",
  "class A extends B { constructor(...a) { super(...a); } static get b() { return super.b; } static c = 1; d; e = () => this }",
  "a = b => c; a = (b, { c } = {}) => { return }; a = async b => await b; a = async () => ({}); a = async function b() {};",
  "a = b ? c : d ? e : f, g += h || i && j | k ^ l & m == n < o << p + q * r; a = b ?? (c || d); a ||= (b, c);",
  "a = !-+~b + typeof c + void d, delete e.f, g++, --h[i], a instanceof b, a in b; (a) = (b.c) = ((d));",
  "a.b[c](d, ...e).new; new A; new A.B(c).d; new new A()(); a?.b.c?.[d]?.(e)(f); (a?.b).c; import('a').then(b);",
  "a = `b${c}d${`e${{}}`}\\n\\`$\r\n`; tag`a`; a = '\\'\\x41\\u0041\\0\\\\\\d' + \"é\";",
  "a = /[/]\\/=/gi.test(b) / c / d; if (a) /=/.test(b); a /= 2;",
  "if (a) b; else if (c) { let d; } else ; while (a) break; do continue; while (a) debugger;",
  "for (;;) {} for (let a = 0, b; a < 1; a++) {} for (const a of b) {} for (var c in b) {} for (a.b in c); for (a of b);",
  "switch (a) { case b: let c; break; default: case d: } try { throw a } catch (e) {} finally {} try {} catch {}",
  "// a\r\na /* b\n */ b\n++\nc\nfunction d() { return\n1 } /** e */ [null, true, false, this,];",
  "var get, set, of, from, as; a = { async: 1, set() {}, get }; a = async(b); class B { get() {} static async c() {} }",
];

const INVALID = [
  "let a; let a;",
  "let a; { var a; }",
  "function a(b) { let b; }",
  "(a, a) => {};",
  "try {} catch (a) { let a; }",
  "import a from 'a'; function a() {}",
  "const a;",
  "if (a) const b = 1;",
  "for (let a = 1 of b);",
  "break;",
  "while (a) { () => { continue; }; }",
  "a ?? b || c;",
  "a?.b = 1;",
  "a + b = c;",
  "new a?.b();",
  "({ a = 1 });",
  "({ this });",
  "({ get a(b) {} });",
  "function a() { await b; }",
  "async function a() { () => await b; }",
  "function a() { super.b; }",
  "class A { constructor() { super(); } }",
  "class A { constructor() {} constructor() {} }",
  "class A { b = arguments; }",
  "function a(b = 1) { 'use strict'; }",
  "function a(...b, c) {}",
  "export { if };",
  "{ import a from 'a'; }",
  "a = /b/gg;",
  "a = '\\u12';",
  "a = 'b\nc';",
  "a = `b",
  "a = 1b;",
  "a = 1.b;",
  "a b;",
  "a\n=> b;",
  "/* a",
];

const SOURCE_TYPES = ["module", "script"];

/** Whether the quick parser took the source. If it did, its tree must be Babel's. */
function agrees(source, sourceType) {
  const trees = bothTrees(source, sourceType);
  if (trees) expect(trees.quick, source).toEqual(trees.full);
  return trees !== undefined;
}

describe("the quick parser", () => {
  test.each(EVERYDAY)("gives Babel's tree for %j", (source) => {
    expect(agrees(source, "module")).toBe(true);
  });

  test.each(INVALID)("declines %j", (source) => {
    expect(bothTrees(source, "module")).toBeUndefined();
  });

  test("takes nearly all scripts of the fixtures, and gives Babel's tree for them", () => {
    const folder = inRepository("fixtures");
    const paths = filesUnder(folder).filter((path) => path.endsWith(".js") && !path.includes("node_modules"));
    const sources = Object.values(readFiles(folder, paths));
    const taken = sources.filter((source) => SOURCE_TYPES.map((type) => agrees(source, type)).includes(true));
    expect(taken.length / sources.length).toBeGreaterThan(0.9);
  });

  const tokensOf = (source) => source.match(/[\w$]+|=>|\.\.\.|\?\.|&&|\|\||\?\?|\+\+|--|\$\{|[^]/g);
  const RARE =
    "await yield let static async eval arguments enum with __proto__ prototype constructor 08 1n 1_0 ** <!-- --> # @ \u2028 \u00a0 \r \n";
  const vocabulary = [...new Set([...EVERYDAY.flatMap(tokensOf), ...RARE.split(" ")])];
  const change = fc.record({
    at: fc.noBias(fc.nat()),
    removed: fc.constantFrom(0, 1, 1, 2),
    added: fc.array(fc.noBias(fc.constantFrom(...vocabulary)), { maxLength: 2 }),
  });
  const { settings, timeout } = search(20_000);

  test("gives Babel's tree for damaged code, or declines it", { timeout }, () => {
    const sample = fc.noBias(fc.constantFrom(...EVERYDAY, ...INVALID));
    const changes = fc.array(change, { minLength: 1, maxLength: 2 });
    let taken = 0;
    fc.assert(
      fc.property(sample, changes, fc.constantFrom(...SOURCE_TYPES), (source, all, sourceType) => {
        const tokens = tokensOf(source);
        for (const { at, removed, added } of all) tokens.splice(at % (tokens.length + 1), removed, ...added);
        taken += Number(agrees(tokens.join(""), sourceType));
      }),
      settings,
    );
    expect(taken).toBeGreaterThan(settings.numRuns / 50);
  });
});
