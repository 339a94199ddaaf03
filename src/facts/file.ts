import type { SourceFile } from "../engine/types.ts";
import type { Project } from "../link/project.ts";
import { stringTemplatesOf } from "../link/views.ts";
import type { Regions } from "../regions/region.ts";
import { Changes, type Edit } from "../rewrite/changes.ts";
import type { Piece } from "../rewrite/code.ts";
import { indentAt, lineBreakOf, lineStart } from "../syntax/lines.ts";
import { endOf, startOf, type Located } from "../syntax/nodes.ts";
import { SourceError, TOO_DEEP } from "../syntax/parse.ts";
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
  /** A comment exempts the whole file. */
  readonly ignored: boolean;
  /** This run may write it. */
  readonly editable: boolean;
  readonly error: SourceError | undefined;
  private regionTemplates: Template[] | undefined;
  private lines: { inString: Set<number>; notCode: Set<number> } | undefined;

  constructor(project: Project, source: SourceFile, regions: Regions) {
    this.project = project;
    this.path = source.path;
    this.text = source.text;
    this.regions = regions;
    this.lineBreak = lineBreakOf(source.text);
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

  /** A page or a document, whose scripts no other file can load. */
  get isPage(): boolean {
    return /\.(html?|md)$/i.test(this.path);
  }

  /** The templates that are regions of their own. */
  get ownTemplates(): Template[] {
    return (this.regionTemplates ??= this.regions.regions.flatMap((region) =>
      region.kind === "template" ? [Template.inRegion(this, region)] : [],
    ));
  }

  /** Every template, those in strings included. */
  get templates(): Template[] {
    return [...this.ownTemplates, ...stringTemplatesOf(this)];
  }

  /** Records an edit for the running transform. Scripts and templates offer handier ways. */
  edit(range: Located, piece: Piece, options: Pick<Edit, "style" | "optional"> = {}): void {
    const { transform } = this.project;
    this.changes.edits.push({ start: startOf(range), end: endOf(range), piece, transform, ...options });
  }

  /** Whether the line that starts here continues a string, so that its indentation is data. */
  isInsideString(line: number): boolean {
    return this.classifyLines().inString.has(line);
  }

  /** Whether the line that starts here starts between two tokens. */
  isCodeLine(line: number): boolean {
    return !this.classifyLines().notCode.has(line);
  }

  /** The indentation of the code around an offset. */
  indentAround(offset: number): string {
    let line = lineStart(this.text, offset);
    while (line > 0 && !this.isCodeLine(line)) line = lineStart(this.text, line - 1);
    return indentAt(this.text, line);
  }

  private classifyLines(): NonNullable<ProjectFile["lines"]> {
    if (this.lines) return this.lines;
    const inString = new Set<number>();
    const notCode = new Set<number>();
    const collect = (ranges: readonly Located[], ...sets: Set<number>[]): void => {
      for (const range of ranges) {
        const text = this.text.slice(startOf(range), endOf(range));
        for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) {
          for (const set of sets) set.add(startOf(range) + at + 1);
        }
      }
    };
    for (const script of this.scripts) {
      collect(script.nodes("TemplateElement"), inString, notCode);
      collect(script.nodes("StringLiteral"), inString, notCode);
      collect(script.nodes("JSXText"), notCode);
      collect(script.comments, notCode);
    }
    return (this.lines = { inString, notCode });
  }
}
