import { locator } from "../base/lines.ts";
import type { FileResult, Finding, SourceFile } from "../base/types.ts";
import type { WrittenFile } from "../edit/changes.ts";
import { isIgnoredFile } from "../edit/ignored.ts";
import type { Rewritten } from "./finish.ts";
import type { FileStep } from "./step.ts";

export type Failure = Pick<FileResult, "reason" | "position">;

/** What the passes of a run have done to one file so far. */
export class FileHistory {
  /** As it was read, or first written. */
  readonly source: SourceFile;
  readonly isNew: boolean;
  readonly origin: string | undefined;
  text: string;
  isDeleted = false;
  private readonly steps: FileStep[] = [];
  private readonly transforms: string[] = [];
  private readonly packages = new Set<string>();

  constructor(source: SourceFile, written?: WrittenFile) {
    this.source = source;
    this.text = source.text;
    this.isNew = written !== undefined;
    this.origin = written?.origin;
  }

  /** Whether the run has something to say of it. A file that was made and dropped again never existed. */
  get isReported(): boolean {
    return this.isNew ? !this.isDeleted : this.source.selected || this.text !== this.source.text;
  }

  record(step: FileStep): void {
    const { rewritten, packages, deletedBy } = step;
    this.steps.push(step);
    if (rewritten) this.change(rewritten.text, rewritten.transforms, packages);
    if (deletedBy) this.change("", [deletedBy], []);
    this.isDeleted = deletedBy !== undefined;
  }

  change(text: string, transforms: readonly string[], packages: readonly string[]): void {
    this.text = text;
    this.transforms.push(...transforms);
    for (const name of packages) this.packages.add(name);
  }

  result(failure: Failure | undefined): FileResult {
    const { source, text, isNew, isDeleted, origin } = this;
    const untouched = { path: source.path, text: source.text, transforms: [], findings: [], packages: [] };
    if (failure) return { ...untouched, status: "error", ...failure };
    if (!isNew && text === source.text && isIgnoredFile(text))
      return { ...untouched, status: "skipped", reason: "It has a can-migrate-ignore-file comment." };
    return {
      path: source.path,
      status: isNew || isDeleted || text !== source.text ? "changed" : "unchanged",
      ...((isNew || isDeleted) && { operation: isNew ? "create" : "delete" }),
      ...(origin !== undefined && { origin }),
      text,
      transforms: [...new Set(this.transforms)],
      findings: isDeleted ? [] : this.findings(),
      packages: [...this.packages],
    };
  }

  private findings(): Finding[] {
    if (!this.steps.some(({ reports }) => reports.length > 0)) return [];
    const rewrites = (from: number, to?: number): Rewritten[] =>
      this.steps.slice(from, to).flatMap((step) => step.rewritten ?? []);
    const [before, after] = [locator(this.source.text), locator(this.text)];
    const findings = new Map<string, Finding>();
    this.steps.forEach(({ reports }, index) => {
      for (const { id, message, offset } of reports) {
        const moved = after(rewrites(index).reduce((at, rewrite) => rewrite.forward(at), offset));
        const position = this.isNew
          ? moved
          : before(rewrites(0, index).reduceRight((at, rewrite) => rewrite.backward(at), offset));
        const key = `${id} ${position.line}`;
        if (!findings.has(key)) findings.set(key, { id, message, ...position, after: moved });
      }
    });
    return [...findings.values()].sort((a, b) => a.line - b.line || a.column - b.column);
  }
}
