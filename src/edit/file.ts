import { indentAt, lineBreakOf, lineStart } from "../base/lines.ts";
import { lastAtOrBefore } from "../base/search.ts";
import type { SourceFile } from "../base/types.ts";
import { ParsedFile } from "../parsed/file.ts";
import type { TemplateSource } from "../parsed/template.ts";
import type { Regions, ScriptRegion } from "../regions/region.ts";
import { endOf, startOf, type Located, type Range } from "../syntax/nodes.ts";
import { Changes, type Edit } from "./changes.ts";
import type { Piece } from "./code.ts";
import { isIgnoredFile } from "./ignored.ts";
import type { Project } from "./project.ts";
import { Script } from "./script.ts";
import { Template } from "./template.ts";
import { stringTemplatesOf } from "./views.ts";

/** One file during one step, with the changes that transforms ask for. */
export class ProjectFile extends ParsedFile {
  declare readonly scripts: Script[];
  readonly project: Project;
  readonly lineBreak: string;
  readonly changes = new Changes();
  /** A comment exempts the whole file. */
  readonly ignored: boolean;
  /** This run may write it. */
  readonly editable: boolean;
  private allTemplates: Template[] | undefined;
  private spanningStrings: Range[] | undefined;
  private spanningTokens: Range[] | undefined;

  constructor(project: Project, source: SourceFile, regions: Regions) {
    super(source, regions);
    this.project = project;
    this.lineBreak = lineBreakOf(source.text);
    this.ignored = isIgnoredFile(source.text);
    this.editable = source.selected && !this.ignored && !this.error;
  }

  override templateIn(source: TemplateSource): Template {
    return new Template(this, source);
  }

  protected override scriptIn(region: ScriptRegion): Script {
    return new Script(this, region);
  }

  override get ownTemplates(): Template[] {
    return super.ownTemplates as Template[];
  }

  /** Every template, those in strings included. */
  get templates(): readonly Template[] {
    return (this.allTemplates ??= [...this.ownTemplates, ...stringTemplatesOf(this)]);
  }

  /** Records an edit for the running transform. Scripts and templates offer handier ways. */
  edit(range: Located, piece: Piece, options: Pick<Edit, "style" | "optional"> = {}): void {
    const { transform } = this.project;
    const { style, optional = false } = options;
    this.changes.edits.push({ start: startOf(range), end: endOf(range), piece, transform, style, optional });
  }

  /** Moves text of this file into a new one. The path must be free: see `Project.canCreate`. */
  createFile(path: string, text: string, packages: readonly string[] = []): void {
    if (!this.editable) return;
    if (!this.project.canCreate(path)) throw new Error(`${path} cannot be created`);
    this.project.write({ path, text, packages, origin: this.path });
  }

  /** Deletes it, once every other file is written. */
  delete(): void {
    if (this.editable && !this.project.isLoose) this.changes.deletedBy = this.project.transform;
    else this.project.pending.add(this.path);
  }

  /** Whether the line that starts here continues a string, so that its indentation is data. */
  isInsideString(line: number): boolean {
    return continues((this.spanningStrings ??= this.spanning(stringsIn)), line);
  }

  /** Whether the line that starts here starts between two tokens. */
  isCodeLine(line: number): boolean {
    return !continues((this.spanningTokens ??= this.spanning(textsIn)), line);
  }

  /** The indentation of the code around an offset. */
  indentAround(offset: number): string {
    let line = lineStart(this.text, offset);
    while (line > 0 && !this.isCodeLine(line)) line = lineStart(this.text, line - 1);
    return indentAt(this.text, line);
  }

  /** Those of some tokens that span lines, in source order. */
  private spanning(tokensIn: (script: Script) => (readonly Located[])[]): Range[] {
    const ranges: Range[] = [];
    for (const tokens of this.scripts.flatMap(tokensIn)) {
      for (const token of tokens) {
        const range = { start: startOf(token), end: endOf(token) };
        if (this.text.slice(range.start, range.end).includes("\n")) ranges.push(range);
      }
    }
    return ranges.sort((a, b) => a.start - b.start);
  }
}

const stringsIn = (script: Script) => [script.nodes("TemplateElement"), script.nodes("StringLiteral")];
const textsIn = (script: Script) => [...stringsIn(script), script.nodes("JSXText"), script.comments];

const continues = (tokens: readonly Range[], line: number): boolean =>
  tokens.length > 0 && line <= (lastAtOrBefore(tokens, line - 1, startOf)?.end ?? -1);
