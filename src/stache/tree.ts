/** Offsets into the scanned text. */
export interface Range {
  start: number;
  end: number;
}

/** What follows the opening braces. `{` is the third brace of `{{{x}}}`; a plain `{{x}}` has none. */
export type Sigil = "" | "{" | "&" | ">" | "#" | "^" | "<" | "/" | "else";

/** One pair of double braces. */
export interface MustacheTag extends Range {
  sigil: Sigil;
  /** Without the sigil, white space and the dashes of `{{- x -}}`. */
  expression: Range;
}

export interface Template extends Range {
  kind: "template";
  parent: undefined;
  /** The scanned text. */
  source: string;
  children: StacheNode[];
}

interface Child extends Range {
  parent: Parent;
}

export interface Text extends Child {
  kind: "text";
}

export interface Comment extends Child {
  kind: "comment";
  syntax: "html" | "stache";
}

/** A closing tag that closes nothing, such as `</input>`. Stache drops it. */
export interface StrayTag extends Child {
  kind: "stray-tag";
}

/** A tag that stands alone. Its sigil is `/` or `else` only where it has no section to belong to. */
export interface Mustache extends Child, MustacheTag {
  kind: "mustache";
}

/** `{{#x}}`, `{{^x}}` or the inline partial `{{<x}}`. Its three tags are not nodes of their own. */
export interface Section extends Child {
  kind: "section";
  open: MustacheTag;
  children: StacheNode[];
  else?: MustacheTag;
  elseChildren: StacheNode[];
  close?: MustacheTag;
}

export interface Element extends Child {
  kind: "element";
  /** In lower case. */
  name: string;
  nameRange: Range;
  open: Range;
  close?: Range;
  /** Written as `<x/>`. */
  selfClosing: boolean;
  /** An element such as `<input>`, which never has children. */
  void: boolean;
  /** Attributes, and the mustaches, comments and sections between them. `attributesOf` lists attributes alone. */
  attributes: StacheNode[];
  children: StacheNode[];
}

export interface Attribute extends Child {
  kind: "attribute";
  /** As written. */
  name: string;
  nameRange: Range;
  /** Without its quotes. */
  value?: Range;
  quote: '"' | "'" | "";
  /** The text, mustaches and sections of the value. */
  children: StacheNode[];
  /** Its `parent` is a section when it is written as `<a {{#if x}}b="c"{{/if}}>`. */
  element: Element;
}

export type StacheNode = Text | Comment | StrayTag | Mustache | Section | Element | Attribute;

export type Parent = Template | Section | Element | Attribute;
