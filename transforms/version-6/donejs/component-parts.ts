// A `.component` file, as done-component reads it.
import {
  attributeValue,
  contains,
  memoize,
  walk,
  type ProjectFile,
  type Range,
  type Script,
  type stache,
} from "../../../src/authoring.ts";

/** The parts that hold code, in the order in which they are loaded. */
export const SCRIPT_PARTS = ["view-model", "events", "helpers", "simple-helpers"] as const;
export type ScriptPartName = (typeof SCRIPT_PARTS)[number];
type PartName = ScriptPartName | "view" | "style";

export interface Part {
  /** The value of its `from` attribute, which wins over its content. */
  from?: Range;
  /** A part that is written twice is read as one. */
  contents: Range[];
  scripts: Script[];
}

export interface ComponentFile {
  tag: string;
  leaksScope: boolean;
  parts: Map<PartName, Part>;
  /** The extension that decides how its inline style is compiled. */
  styleType: string;
  /** The names that `<can-import>` gives outside the view. */
  imports: Range[];
  /** Comments, and any other text that belongs to no part. */
  remarks: Range[];
}

function partNameOf(text: string, element: stache.Element): PartName | undefined {
  const name = element.name === "script" ? attributeValue(text, element, "type") : element.name;
  if (name === "view" || name === "template") return "view";
  return name === "style" ? name : SCRIPT_PARTS.find((one) => one === name);
}

const contentOf = ({ open, close, end }: stache.Element): Range => ({ start: open.end, end: close?.start ?? end });

const fromOf = ({ attributes }: stache.Element): Range | undefined =>
  attributes.flatMap((one) => (one.kind === "attribute" && one.name === "from" && one.value) || [])[0];

const isScriptTag = (node: stache.StacheNode): boolean => node.kind === "element" && node.name === "script";

function addPart(file: ProjectFile, component: ComponentFile, name: PartName, element: stache.Element): void {
  const part = component.parts.get(name) ?? { contents: [], scripts: [] };
  const [from, content] = [fromOf(element), contentOf(element)];
  const isEmpty = file.text.slice(content.start, content.end).trim() === "";
  if (from) part.from = from;
  if (from && !isEmpty) component.remarks.push(content);
  if (!from && !isEmpty) part.contents.push(content);
  part.scripts.push(...file.scripts.filter(({ region }) => contains(content, region)));
  // An empty view still hides what stands between the component's tags.
  if (from || !isEmpty || name === "view") component.parts.set(name, part);
  const type = name === "style" ? /^(?:text\/)?(\w+)$/.exec(attributeValue(file.text, element, "type") ?? "") : null;
  component.styleType = type?.[1] ?? component.styleType;
}

/** Undefined if it has no tag, or a comment exempts it. */
export const readComponent = memoize((file: ProjectFile): ComponentFile | undefined => {
  const { text } = file;
  const whole = file.templateIn({ kind: "template", start: 0, end: text.length });
  const root = whole.elements.find(({ name }) => name === "can-component");
  const tag = root && attributeValue(text, root, "tag");
  if (!root || !tag || whole.isIgnored(root)) return undefined;

  const leaksScope = (attributeValue(text, root, "leak-scope") ?? "false") !== "false";
  const component: ComponentFile = { tag, leaksScope, parts: new Map(), styleType: "css", imports: [], remarks: [] };
  walk(whole.tree, (node) => {
    if (node.kind === "attribute") return false;
    if (node.kind !== "element") {
      if (whole.source(node).trim() !== "") component.remarks.push(node);
      return false;
    }
    const name = partNameOf(text, node);
    const from = node.name === "can-import" && fromOf(node);
    if (from) component.imports.push(from);
    // `<view-model>` may only wrap the `<script type="view-model">` that holds the code.
    if (!name || (name !== "view" && node.children.some(isScriptTag))) return true;
    addPart(file, component, name, node);
    return false;
  });
  return component;
});
