import { isUtf8 } from "node:buffer";
import { createRequire } from "node:module";
import type Iconv from "iconv-lite";
import { Refusal } from "../base/errors.ts";

type Charset = "utf8" | "utf16le" | "utf16be" | "latin1" | "shift_jis" | "gbk" | "big5";

/** How a file's text is stored. Encoding a decoded text gives back the very same bytes. */
export interface Encoding {
  charset: Charset;
  /** The byte order mark, in hexadecimal; empty if there is none. */
  mark: string;
}

export interface Decoded {
  text: string;
  encoding: Encoding;
}

export const PLAIN_UTF8: Encoding = { charset: "utf8", mark: "" };

const UTF8_MARK = "efbbbf";
const UTF16_MARKS: Record<string, Charset> = { fffe: "utf16le", feff: "utf16be" };
const UTF32_MARKS = ["fffe0000", "0000feff"];
const SAMPLE_BYTES = 8000;
/** Western text has at most two accented letters in a row, and few of the bytes that start a Shift-JIS letter. */
const DOUBLE_BYTE_TEXT = /[\x80-\xff]{3}|(?:[\x81-\x9f][@-\xfc]){2}|[\x81-\x9f]\\/;

export function decode(bytes: Buffer): Decoded {
  const head = bytes.toString("hex", 0, 4);
  if (UTF32_MARKS.includes(head)) throw new Refusal("It is saved as UTF-32. Save it as UTF-8 and run again.");

  const marked = UTF16_MARKS[head.slice(0, 4)];
  const mark = marked ? head.slice(0, 4) : head.startsWith(UTF8_MARK) ? UTF8_MARK : "";
  const body = bytes.subarray(mark.length / 2);
  const wide = marked ?? unmarkedUtf16(body);
  if (wide && body.length % 2) throw new Refusal("It is UTF-16 that ends in the middle of a character.");

  const charset = wide ?? (isUtf8(body) ? "utf8" : legacyCharset(body));
  const text = toText(body, charset);
  if (isBinary(text, charset)) throw new Refusal("It is a binary file, not source text.");
  return { text, encoding: { charset, mark } };
}

export function encode(text: string, { charset, mark }: Encoding): Buffer {
  const body = toBytes(isUnicode(charset) ? text : escapeForeign(text, charset), charset);
  return mark ? Buffer.concat([Buffer.from(mark, "hex"), body]) : body;
}

/** Whether a text that was read as UTF-8 is surely that: no mark, no NUL, and no stand-in for a byte that did not fit. */
export const isPlainUtf8 = (text: string): boolean =>
  !text.startsWith("\uFEFF") && !text.includes("\0") && !text.includes("\uFFFD");

/** A text as it is stored. Plain UTF-8 stays a string, which Node reads and writes without a buffer. */
export const toStored = (text: string, encoding: Encoding): Buffer | string =>
  encoding.charset === "utf8" && !encoding.mark && isPlainUtf8(text) ? text : encode(text, encoding);

function isUnicode(charset: Charset): boolean {
  return charset.startsWith("utf");
}

/** Valid source holds the odd NUL inside a string. Binary data holds many, or is no Unicode at all. */
function isBinary(text: string, charset: Charset): boolean {
  if (!text.includes("\0")) return false;
  const sample = text.slice(0, SAMPLE_BYTES);
  return !isUnicode(charset) || sample.replace(/[^\p{Cc}]|\s/gu, "").length > sample.length / 50;
}

/** Source code is mostly ASCII, so in UTF-16 every other byte is zero. */
function unmarkedUtf16(bytes: Buffer): Charset | undefined {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (!sample.includes(0)) return undefined;
  const zeroShare = (side: number) =>
    sample.filter((byte, at) => !byte && at % 2 === side).length / (sample.length / 2);
  const [even, odd] = [zeroShare(0), zeroShare(1)];
  if (odd > 0.5 && even < 0.05) return "utf16le";
  return even > 0.5 && odd < 0.05 ? "utf16be" : undefined;
}

/**
 * Only the bytes have to survive, so Latin-1 can stand in for any code page whose letters stay clear of ASCII.
 * In Shift-JIS, GBK and Big5 they do not: a letter's second byte can look like a backslash, a backtick or a brace.
 */
function legacyCharset(bytes: Buffer): Charset {
  if (!DOUBLE_BYTE_TEXT.test(bytes.toString("latin1"))) return "latin1";
  const fitting = (["shift_jis", "gbk", "big5"] as const).filter((charset) =>
    toBytes(toText(bytes, charset), charset).equals(bytes),
  );
  // Chinese and Korean bytes often pass as Shift-JIS too, where they read as half-width kana and no others.
  const isJapanese = (text: string) => /[\u3041-\u30ff]/.test(text) || !/[\uff61-\uff9f]/.test(text);
  const likely = fitting.find((charset) => charset !== "shift_jis" || isJapanese(toText(bytes, charset)));
  return likely ?? fitting[0] ?? "latin1";
}

/** New code may hold a letter that the code page lacks. An escape means the same in a string or a name. */
function escapeForeign(text: string, charset: Charset): string {
  return text.replace(/[\x80-\uffff]/g, (letter) =>
    toText(toBytes(letter, charset), charset) === letter
      ? letter
      : `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function toText(bytes: Buffer, charset: Charset): string {
  if (charset === "utf16be") return Buffer.from(bytes).swap16().toString("utf16le");
  return Buffer.isEncoding(charset) ? bytes.toString(charset) : iconv().decode(bytes, charset);
}

function toBytes(text: string, charset: Charset): Buffer {
  if (charset === "utf16be") return Buffer.from(text, "utf16le").swap16();
  return Buffer.isEncoding(charset) ? Buffer.from(text, charset) : iconv().encode(text, charset);
}

let loaded: typeof Iconv | undefined;

function iconv(): typeof Iconv {
  return (loaded ??= createRequire(import.meta.url)("iconv-lite") as typeof Iconv);
}
