import type { SourceFile } from "../engine/types.ts";
import type { Project } from "../link/project.ts";
import { stringTemplatesOf } from "../link/views.ts";
import { kindOfFile } from "../regions/extensions.ts";
import type { Regions } from "../regions/region.ts";
import { Changes, type Edit } from "../rewrite/changes.ts";
import type { Piece } from "../rewrite/code.ts";
import { indentAt, lineBreakOf, lineStart } from "../syntax/lines.ts";
import { endOf, startOf, type Located, type Range } from "../syntax/nodes.ts";
import { SourceError, TOO_DEEP } from "../syntax/parse.ts";
import { lastAtOrBefore } from "../syntax/search.ts";
import { Script } from "./script.ts";
import { Template } from "./template.ts";

const IGNORE_FILE = /(?:\/\/|\/\*+|^\s*\*|<!--|\{\{!(?:--)?)\s*can-migrate-ignore-file\b/m;

export const isIgnoredFile = (text: string): boolean =>
  text.includes("can-migrate-ignore-file") && IGNORE_FILE.test(text);

/** One file during one step: its parsed regions, and the changes that transforms ask for. */
export class ProjectFile {
  readonly project: Project;
  readonly path: string;
  readonly text: string;
  readonly regions: Regions;
  readonly lineBreak: string;
  readonly scripts: Script[] = [];
  readonly changes = new Changes();
  /** A page or a document, whose scripts no other file can load. */
  readonly isPage: boolean;
  /** Markdown. Its examples do not run, so they never hold the app's classes back. */
  readonly isDocument: boolean;
  /** A comment exempts the whole file. */
  readonly ignored: boolean;
  /** This run may write it. */
  readonly editable: boolean;
  readonly error: SourceError | undefined;
  private regionTemplates: Template[] | undefined;
  private allTemplates: Template[] | undefined;
  private spanningStrings: Range[] | undefined;
  private spanningTokens: Range[] | undefined;

  constructor(project: Project, source: SourceFile, regions: Regions) {
    this.project = project;
    this.path = source.path;
    this.text = source.text;
    this.regions = regions;
    this.lineBreak = lineBreakOf(source.text);
    const kind = kindOfFile(source.path);
    this.isDocument = kind === "markdown";
    this.isPage = this.isDocument || kind === "html";
    this.ignored = isIgnoredFile(source.text);
    this.error = this.parse();
    this.editable = source.selected && !this.ignored && !this.error;
  }

  private parse(): SourceError | undefined {
    for (const region of this.regions.regions) {
      if (region.kind !== "script") continue;
      try {
        this.scripts.push(new Script(this, region));
      } catch (error) {
        if (!(error instanceof SourceError || error instanceof RangeError)) throw error;
        if (region.optional) continue;
        this.scripts.length = 0;
        return error instanceof SourceError ? error : new SourceError(TOO_DEEP);
      }
    }
    return undefined;
  }

  /** The templates that are regions of their own. */
  get ownTemplates(): Template[] {
    return (this.regionTemplates ??= this.regions.regions.flatMap((region) =>
      region.kind === "template" ? [Template.inRegion(this, region)] : [],
    ));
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
