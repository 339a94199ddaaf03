import { kindOfFile } from "../base/file-kinds.ts";
import type { SourceFile } from "../base/types.ts";
import { wholeScript, type Regions, type ScriptRegion } from "../regions/region.ts";
import { SourceError, TOO_DEEP } from "../syntax/parse.ts";
import { ParsedScript } from "./script.ts";
import { ParsedTemplate, type TemplateSource } from "./template.ts";

/** One file as its parsed scripts and templates. */
export class ParsedFile {
  readonly path: string;
  readonly text: string;
  readonly regions: Regions;
  readonly scripts: ParsedScript[] = [];
  /** A page or a document, whose scripts no other file can load. */
  readonly isPage: boolean;
  /** Markdown. Its examples do not run, so they never hold the app's classes back. */
  readonly isDocument: boolean;
  readonly error: SourceError | undefined;
  private regionTemplates: ParsedTemplate[] | undefined;

  constructor(source: Pick<SourceFile, "path" | "text">, regions: Regions) {
    this.path = source.path;
    this.text = source.text;
    this.regions = regions;
    const kind = kindOfFile(source.path);
    this.isDocument = kind === "markdown";
    this.isPage = this.isDocument || kind === "html";
    this.error = this.parse();
  }

  templateIn(source: TemplateSource): ParsedTemplate {
    return new ParsedTemplate(this, source);
  }

  protected scriptIn(region: ScriptRegion): ParsedScript {
    return new ParsedScript(this, region);
  }

  private parse(): SourceError | undefined {
    for (const region of this.regions.regions) {
      if (region.kind !== "script") continue;
      try {
        this.scripts.push(this.scriptIn(region));
      } catch (error) {
        if (!(error instanceof SourceError || error instanceof RangeError)) throw error;
        if (region.optional) continue;
        this.scripts.length = 0;
        return error instanceof SourceError ? error : new SourceError(TOO_DEEP);
      }
    }
    return undefined;
  }

  /** The text that may use a class and that we could not parse. */
  get unreadText(): string {
    if (this.error) return this.text;
    return this.regions.unread?.map(({ start, end }) => this.text.slice(start, end)).join("\n") ?? "";
  }

  /** The templates that are regions of their own. */
  get ownTemplates(): ParsedTemplate[] {
    return (this.regionTemplates ??= this.regions.regions.flatMap((region) =>
      region.kind === "template" ? [this.templateIn(region)] : [],
    ));
  }
}

/** Parses JavaScript that is no file of the project. Undefined if it is not valid. */
export function parseText(text: string): ParsedScript | undefined {
  return new ParsedFile({ path: "", text }, wholeScript("js", text)).scripts[0];
}
