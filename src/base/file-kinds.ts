export type ScriptSyntax = "js" | "ts" | "tsx";
export type FileKind = ScriptSyntax | "stache" | "html" | "markdown" | "component";

/** By extension, which is also how a Markdown fence names its language. */
const KINDS = new Map<string, FileKind>([
  ["js", "js"],
  ["mjs", "js"],
  ["cjs", "js"],
  ["jsx", "js"],
  ["ts", "ts"],
  ["mts", "ts"],
  ["cts", "ts"],
  ["tsx", "tsx"],
  ["stache", "stache"],
  ["mustache", "stache"],
  ["html", "html"],
  ["htm", "html"],
  ["md", "markdown"],
  ["component", "component"],
]);

export const kindOfExtension = (extension: string): FileKind | undefined => KINDS.get(extension.toLowerCase());

export const kindOfFile = (path: string): FileKind | undefined =>
  kindOfExtension(path.slice(path.lastIndexOf(".") + 1 || path.length));

/** Whether a file of this name can hold scripts or templates. */
export const isSourceFile = (path: string): boolean => kindOfFile(path) !== undefined;
