import { scanStache } from "../stache/scan.ts";
import type { Element } from "../stache/tree.ts";
import { attributeValue, walk } from "../stache/walk.ts";
import type { Regions, ScriptRegion } from "./region.ts";

const PARTS = new Map<string | undefined, ScriptRegion["part"]>([
  ["view-model", "view-model"],
  ["events", "events"],
  ["helpers", "helpers"],
  ["simple-helpers", "helpers"],
]);

const isScript = (node: { kind: string; name?: string }) => node.kind === "element" && node.name === "script";

/** Adds the parts of a DoneJS `.component` file, which done-component reads with stache's own parser. */
export function readComponent(text: string, found: Regions): void {
  let tag: string | undefined;
  walk(scanStache(text), (node) => {
    if (node.kind !== "element") return true;
    if (node.name === "can-component") tag = attributeValue(text, node, "tag");
    const isView = node.name === "view" || node.name === "template";
    const part = PARTS.get(isScript(node) ? attributeValue(text, node, "type") : node.name);
    // `<view-model>` may only wrap the `<script type="view-model">` that holds the code.
    if (!isView && (!part || node.children.some(isScript))) return node.name !== "style";

    const content = contentOf(node);
    if (/\S/.test(text.slice(content.start, content.end)) && !attributeValue(text, node, "from")) {
      found.regions.push(
        isView ? { kind: "template", ...content, tag } : { kind: "script", syntax: "js", ...content, tag, part },
      );
    }
    return false;
  });
}

const contentOf = (element: Element) => ({ start: element.open.end, end: element.close?.start ?? element.end });
