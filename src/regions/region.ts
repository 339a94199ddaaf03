import type { ScriptSyntax } from "../base/file-kinds.ts";

interface RegionBase {
  /** Offsets into the file's text. */
  start: number;
  end: number;
  /** In a `.component` file: the tag that this part belongs to. */
  tag?: string;
}

export interface ScriptRegion extends RegionBase {
  kind: "script";
  syntax: ScriptSyntax;
  /** A Markdown fence: when it is not valid code, it is passed over. */
  optional?: boolean;
  /** In a `.component` file: which part of the component this script exports. */
  part?: "view-model" | "events" | "helpers";
}

export interface TemplateRegion extends RegionBase {
  kind: "template";
  /** The `id` of the `<script>` that holds it. */
  id?: string;
}

/** A custom tag in a page's own HTML, which the browser parses and stache never sees. */
export interface PageTag {
  name: string;
  start: number;
  attributes: string[];
  /** It holds elements, or text other than white space. */
  hasChildren: boolean;
}

/** An address that a page loads: a `<script src>`. The offsets span the address alone. */
export interface PageScript {
  address: string;
  start: number;
  end: number;
}

export interface Regions {
  /** In file order; they never overlap. */
  regions: (ScriptRegion | TemplateRegion)[];
  pageTags: PageTag[];
  pageScripts: PageScript[];
  /** What may hold code or markup in a language that we do not read. */
  unread?: { start: number; end: number }[];
}

export const wholeScript = (syntax: ScriptSyntax, text: string): Regions => ({
  regions: [{ kind: "script", syntax, start: 0, end: text.length }],
  pageTags: [],
  pageScripts: [],
});
