import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { CONVERTED, legacy, sandbox } from "./sandbox.ts";

const crlf = (text) => text.replaceAll("\n", "\r\n");
const saved =
  (charset, addBOM = false) =>
  (text) =>
    iconv.encode(text, charset, { addBOM });

test.each([
  ["CRLF", "café", (text) => Buffer.from(crlf(text))],
  ["no final newline", "café", (text) => Buffer.from(text.trimEnd())],
  ["a BOM", "café", saved("utf8", true)],
  ["UTF-16LE", "café 上", saved("utf16le", true)],
  ["UTF-16LE with CRLF", "café", (text) => saved("utf16le", true)(crlf(text))],
  ["UTF-16BE", "café", saved("utf16be", true)],
  ["UTF-16 without a mark", "café", saved("utf16le")],
  ["Latin-1", "crème brûlée, café", saved("latin1")],
  ["Windows-1252", "“5 €” …", saved("windows-1252")],
  ["Windows-1251", "Привет, мир", saved("windows-1251")],
  ["Shift-JIS", "チーム一覧表", saved("shift_jis")],
  ["GBK", "中文誠", saved("gbk")],
  ["Big5", "成功", saved("big5")],
  ["EUC-KR", "안녕하세요", saved("euc-kr")],
])("a file with %s gets the same migration, in its own bytes", (_, words, save) => {
  const text = `${legacy().replace("  size", `  // ${words}\n  size`)}export const word = "${words}";\n`;
  const patched = sandbox({ "a.js": save(text) });
  patched.git(["apply"], { input: patched.run(["a.js"]).bytes });
  const box = sandbox({ "clean.js": text, "applied.js": save(text) });
  expect(box.run([".", "--apply", "--force"]).status).toBe(0);

  expect(box.read("clean.js")).toContain(CONVERTED);
  expect(box.bytes("applied.js")).toEqual(save(box.read("clean.js")));
  expect(patched.bytes("a.js")).toEqual(box.bytes("applied.js"));
});

test("mixed line ends outside the change stay", () => {
  const tail = "a();\r\nb();\nc();\r\n";
  const box = sandbox({ "a.js": legacy() + tail }).commit();
  box.git(["apply"], { input: box.run(["."]).bytes });
  expect(box.read("a.js")).toContain(CONVERTED);
  expect(box.read("a.js").endsWith(tail)).toBe(true);
});

test("the diff applies to odd paths", () => {
  const names = [
    "a b/c d.js",
    "[id].js",
    "ü/é.js",
    'q"uote.js',
    "back\\slash.js",
    "tab\t.js",
    "line\n+++ b.js",
    "-x.js",
  ];
  const box = sandbox(Object.fromEntries(names.map((name) => [name, legacy()])));
  box.git(["apply"], { input: box.run(["."]).bytes });
  for (const name of names) expect(box.read(name)).toContain(CONVERTED);
});
