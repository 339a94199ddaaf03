import fc from "fast-check";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { decode, encode } from "../../src/files/encoding.ts";
import { Refusal } from "../../src/base/errors.ts";

test("any bytes are either refused or given back as they were", () => {
  const marks = fc.constantFrom("", "efbbbf", "fffe", "feff", "efbbbfefbbbf");
  fc.assert(
    fc.property(marks, fc.uint8Array({ maxLength: 24 }), (mark, body) => {
      const bytes = Buffer.concat([Buffer.from(mark, "hex"), body]);
      let decoded;
      try {
        decoded = decode(bytes);
      } catch (error) {
        return error instanceof Refusal;
      }
      return encode(decoded.text, decoded.encoding).equals(bytes);
    }),
    { seed: 1, numRuns: 5000 },
  );
});

test.each([
  ["shift_jis", 'a = "表";'],
  ["shift_jis", "a = `チーム`;"],
  ["shift_jis", "{{ボタン}} マ"],
  ["latin1", "a = `café`;"],
  ["latin1", 'a = "café\\n";'],
  ["latin1", 'a = "\\"café\\"";'],
  ["latin1", "a = `créé`; b = [größe];"],
  ["latin1", "a = `Größe é`;"],
])("%s does not hide or invent punctuation in %s", (charset, text) => {
  expect(decode(iconv.encode(text, charset)).text).toBe(text);
});

test("a letter that the code page lacks is written as an escape", () => {
  expect(encode('"é…"', { charset: "latin1", mark: "" }).toString("latin1")).toBe('"é\\u2026"');
});

test("a NUL in a string does not make a file binary", () => {
  const text = `const separator = "\0";\n${"a();\n".repeat(20)}`;
  expect(decode(Buffer.from(text)).text).toBe(text);
});

test.each([
  ["fffe000061000000", "UTF-32"],
  ["fffe610062", "middle of a character"],
  ["00000000000000000000", "binary"],
])("%s is refused", (hex, reason) => {
  expect(() => decode(Buffer.from(hex, "hex"))).toThrow(reason);
});
