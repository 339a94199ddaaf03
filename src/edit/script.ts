import type { Comment, Node } from "@babel/types";
import { messageOf, type Details, type FindingKind } from "../base/findings.ts";
import { ParsedScript, scriptOf as parsedScriptOf } from "../parsed/script.ts";
import type { ScriptRegion } from "../regions/region.ts";
import * as syntax from "../syntax/nodes.ts";
import { startOf, type Located } from "../syntax/nodes.ts";
import { code, escapeFor, type Piece } from "./code.ts";
import type { ProjectFile } from "./file.ts";
import { ignoredRanges, isIgnoredRegion } from "./ignored.ts";
import { Imports } from "./imports.ts";
import type { Project } from "./project.ts";
import { Statements } from "./statements.ts";
import { detectStyle, type Style } from "./style.ts";

/** The script that a node belongs to. A `Project` parses every script as a `Script`. */
export const scriptOf = parsedScriptOf as (node: Node) => Script;

/** A parsed script, with the ways to change it. */
export class Script extends ParsedScript {
  declare readonly file: ProjectFile;
  readonly imports: Imports = new Imports(this);
  readonly statements: Statements = new Statements(this);
  private readonly ignored: Located[];
  private detectedStyle: Style | undefined;
  private allNames: Set<string> | undefined;

  constructor(file: ProjectFile, region: ScriptRegion) {
    super(file, region);
    this.ignored = isIgnoredRegion(file.text, region.start)
      ? [region]
      : ignoredRanges(this.comments, this.analysis.nodes);
  }

  get project(): Project {
    return this.file.project;
  }

  get style(): Style {
    return (this.detectedStyle ??= detectStyle(this));
  }

  private get names(): Set<string> {
    return (this.allNames ??= new Set([...this.bindings.map(({ name }) => name), ...this.globals.keys()]));
  }

  /** Whether the script uses this name anywhere, or new code has claimed it. */
  hasName(name: string): boolean {
    return this.names.has(name);
  }

  /** Claims a name that the script uses nowhere: the first free wish, else the last one with a number. */
  freshName(...wishes: [string, ...string[]]): string {
    const isFree = (name: string): boolean => syntax.isBindingName(name) && !this.hasName(name);
    const stem = wishes.findLast(syntax.isBindingName) ?? "value";
    let name = wishes.find(isFree);
    for (let number = 2; name === undefined; number++) if (isFree(stem + number)) name = stem + number;
    this.names.add(name);
    return name;
  }

  /** A string literal in the script's quotes. */
  quote(text: string): string {
    const { quote } = this.style;
    return quote + escapeFor(quote, text) + quote;
  }

  /** An object key: bare where it can be. */
  key(name: string): string {
    return syntax.isIdentifierName(name) ? name : this.quote(name);
  }

  /** `.name` or `["name"]`. */
  access(name: string): string {
    return syntax.isIdentifierName(name) ? `.${name}` : `[${/^(0|[1-9]\d*)$/.test(name) ? name : this.quote(name)}]`;
  }

  isIgnored(range: Located): boolean {
    return this.file.ignored || this.ignored.some((ignored) => syntax.contains(ignored, range));
  }

  /** Whether an edit here would be written: the file is selected, and no comment exempts the place. */
  canEdit(range: Located): boolean {
    return this.file.editable && !this.isIgnored(range);
  }

  /** With `optional`, it is no fault if an enclosing edit drops the range. */
  replace(range: Located, piece: Piece, { optional = false } = {}): void {
    if (!this.isIgnored(range)) this.file.edit(range, piece, { style: this.style, optional });
  }

  /** Adds code that stays in front of a node wherever the node moves. */
  before(node: Located, piece: Piece): void {
    this.replace(node, code`${piece}${node}`);
  }

  after(node: Located, piece: Piece): void {
    this.replace(node, code`${node}${piece}`);
  }

  insert(offset: number, piece: Piece): void {
    this.replace({ start: offset, end: offset }, piece);
  }

  /** Lets edits reword or drop a comment, which is otherwise a fault. */
  releaseComment(comment: Comment, fate: "reworded" | "dropped"): void {
    this.file.changes.releasedComments.set(comment, fate);
  }

  /** Reports a finding, and marks it on the line above unless `mark` is false. */
  report(at: Located, kind: FindingKind, details?: Details, { mark = true } = {}): void {
    if (this.isIgnored(at)) return;
    this.file.changes.reports.push({
      id: kind.id,
      message: messageOf(kind, details),
      offset: startOf(at),
      transform: this.project.transform,
      ...(mark && { markIn: this.region }),
    });
  }
}
