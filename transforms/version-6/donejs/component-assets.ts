// The template and the style sheet of a `.component` file.
import { attributesOf, type ProjectFile, type Range, type stache } from "../../../src/authoring.ts";
import type { ComponentFile, Part } from "./component-parts.ts";
import { excerpt, trimLines, type TextChange } from "./text.ts";

const BLOCK =
  /^(address|article|aside|blockquote|dl|div|fieldset|figure|footer|form|h\d|header|hr|main|nav|ol|p|pre|section|table|ul)$/;

/** Whether white space between a node and the edge of its view shows on the page. `<can-import>` has more behind it. */
function spaceShows(node: stache.StacheNode | undefined): boolean {
  if (node?.kind === "element") return !BLOCK.test(node.name) && node.name !== "can-import";
  return node?.kind === "text" || node?.kind === "mustache";
}

function viewExcerpt(file: ProjectFile, content: Range, changes: readonly TextChange[], isBlock: boolean): string {
  const template = file.templateIn({ kind: "template", ...content });
  const verbatim = template.elements.flatMap((element): Range[] =>
    /^(pre|textarea)$/.test(element.name) ? [element] : attributesOf(element).flatMap(({ value }) => value ?? []),
  );
  const isVerbatim = (line: number): boolean =>
    verbatim.some(({ start, end }) => content.start + start < line && line < content.start + end);
  const text = excerpt(file.text, content, { changes, isVerbatim });
  const nodes = template.tree.children.filter((node) => template.source(node).trim() !== "");
  const opening = /^\s/.test(template.text) && !isBlock && spaceShows(nodes[0]) ? "\n" : "";
  const closing = /\s$/.test(template.text) || !spaceShows(nodes.at(-1)) ? "\n" : "";
  return opening + trimLines(text) + closing;
}

export function viewText(
  file: ProjectFile,
  component: ComponentFile,
  view: Part,
  changes: readonly TextChange[],
): string {
  const [style] = component.parts.get("style")?.contents ?? [];
  const isBlock = style !== undefined && /^\s*display:\s*block\s*;/.test(file.text.slice(style.start, style.end));
  return view.contents.map((content) => viewExcerpt(file, content, changes, isBlock)).join("");
}

/** The plugin put Less, and only Less, inside a rule for the tag. */
export function styleText(file: ProjectFile, component: ComponentFile, { contents }: Part, indent: string): string {
  const isScoped = component.styleType === "less";
  const rules = contents
    .map((content) => trimLines(excerpt(file.text, content, { indent: isScoped ? indent : "" })).trimStart())
    .join(isScoped ? `\n\n${indent}` : "\n\n");
  return isScoped ? `${component.tag} {\n${indent}${rules}\n}\n` : `${rules}\n`;
}
