// The same file as other editors would save it. Each function takes the input too, because a migration can follow
// only a style that its input shows.

export const withCrlf = (text: string, input: string): string =>
  input.includes("\n") ? text.replace(/\r?\n/g, "\r\n") : text;

export const withBom = (text: string): string => text.replace(/^\uFEFF?/, "\uFEFF");

/** In Markdown, indentation is syntax everywhere but inside a fence at the margin. */
function inCode(text: string, path: string, change: (code: string) => string): string {
  return path.endsWith(".md") ? text.replace(/^```.*\r?\n[^]*?^```/gm, change) : change(text);
}

function indentWidthOf(text: string): number | undefined {
  const widths = [...text.matchAll(/^( {2,})[^\s*]/gm)].map(([, indent = ""]) => indent.length);
  if (widths.length === 0 || /^\t/m.test(text)) return undefined;
  return widths.filter((width) => width % 4 === 2).length === 0 ? 4 : 2;
}

export function withTabs(text: string, input: string, path: string): string {
  const width = indentWidthOf(input);
  if (!width) return text;
  const indent = new RegExp(`^(?: {${width}})+`, "gm");
  return inCode(text, path, (code) => code.replace(indent, (spaces) => "\t".repeat(spaces.length / width)));
}
