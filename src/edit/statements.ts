import type { Comment, Node, VariableDeclaration, VariableDeclarator } from "@babel/types";
import type { Script } from "./script.ts";
import { indentAt, lineEnd, lineStart } from "../base/lines.ts";
import { endOf, isInStatementList, parentOf, startOf, statementOf, type Located, type Range } from "../syntax/nodes.ts";
import { append, firstAtOrAfter } from "../base/search.ts";
import type { Edit } from "./changes.ts";
import { code, join, type Piece } from "./code.ts";
import { triviaOf, withComments } from "./lists.ts";

interface DeclaratorChange {
  /** Whole statements; undefined removes the declarator. */
  piece: Piece | undefined;
  transform: string;
}

/** A declaration together with the `export` in front of it. */
export const withExport = (declaration: Node): Node => {
  const parent = parentOf(declaration);
  return parent?.type === "ExportNamedDeclaration" ? parent : declaration;
};

/** Adds and removes whole statements, and takes single declarators out of `var a = 1, b = 2`. */
export class Statements {
  private readonly script: Script;
  private readonly declarators = new Map<VariableDeclarator, DeclaratorChange>();

  constructor(script: Script) {
    this.script = script;
  }

  /** Adds lines above the statement around a node, and above the comments that describe it. */
  addBefore(node: Node, piece: Piece, { blankLine = false, topmost = false } = {}): void {
    const { edits } = this.script.file.changes;
    const count = edits.length;
    this.script.insert(this.startWithComments(statementOf(node)), join([piece, ""], blankLine ? "\n\n" : "\n"));
    // Insertions at one place come out in the order in which they stand here.
    if (topmost) edits.unshift(...edits.splice(count));
  }

  /** Adds lines below the statement around a node. */
  addAfter(node: Node, piece: Piece, { blankLine = false } = {}): void {
    const statement = statementOf(node);
    const range = { start: startOf(statement), end: this.endWithComment(statement) };
    this.script.replace(range, join([range, piece], blankLine ? "\n\n" : "\n"));
  }

  /** Puts lines in place of a statement. A comment at the end of its line stays on the first. */
  replace(statement: Node, [first = "", ...rest]: readonly Piece[]): void {
    const comment = { start: endOf(statement), end: this.endWithComment(statement) };
    this.script.replace(
      { start: startOf(statement), end: comment.end },
      join([code`${first}${comment}`, ...rest], "\n"),
    );
  }

  private endWithComment(statement: Node): number {
    const { script } = this;
    const start = endOf(statement);
    const [comment] = script.commentsIn({ start, end: Math.min(lineEnd(script.text, start), script.region.end) });
    return comment && script.source({ start, end: startOf(comment) }).trim() === "" ? endOf(comment) : start;
  }

  /** Removes a statement or a member of a class, and its line if nothing else stands there. */
  remove(statement: Node): void {
    const isInList = isInStatementList(statement) || parentOf(statement)?.type === "ClassBody";
    this.script.replace(this.removalRange(statement), isInList ? "" : "{}");
  }

  /** Removes a statement and the comments right above it, which it returns for use elsewhere. */
  take(statement: Node): Comment[] {
    const start = this.startWithComments(statement);
    this.script.replace(this.removalRange({ start, end: endOf(statement) }), "");
    return this.script.commentsIn({ start, end: startOf(statement) });
  }

  /** Whether a declarator can become statements of its own. */
  canReplace(declarator: VariableDeclarator): boolean {
    return isInStatementList(withExport(parentOf(declarator) as Node));
  }

  /** Puts statements in place of a declarator, or nothing. They must repeat `export` if they need it. */
  replaceDeclarator(declarator: VariableDeclarator, piece: Piece | undefined): void {
    if (this.script.isIgnored(declarator)) return;
    this.declarators.set(declarator, { piece, transform: this.script.project.transform });
  }

  /** Where the comments that stand right above a statement start; a file's opening comment does not count. */
  startWithComments(statement: Node): number {
    const { text, comments, region } = this.script;
    let start = startOf(statement);
    for (let index = firstAtOrAfter(comments, start, startOf) - 1; index >= 0; index--) {
      const comment = comments[index] as Comment;
      const isRightAbove = /^[ \t]*\r?\n?[ \t]*$/.test(text.slice(endOf(comment), start));
      const hasOwnLine = text.slice(lineStart(text, startOf(comment)), startOf(comment)).trim() === "";
      if (!isRightAbove || !hasOwnLine) break;
      if (comment === comments[0] && text.slice(region.start, startOf(comment)).trim() === "")
        return startOf(statement);
      start = startOf(comment);
    }
    return start;
  }

  /** The edits for the declarators changed so far. */
  edits(): Edit[] {
    const byDeclaration = new Map<VariableDeclaration, DeclaratorChange[]>();
    for (const [declarator, change] of this.declarators)
      append(byDeclaration, parentOf(declarator) as VariableDeclaration, change);
    return [...byDeclaration].flatMap(([declaration, changes]) => {
      const transform = changes[0]?.transform ?? "";
      const splits = changes.some((change) => change.piece !== undefined);
      const edits = splits ? [this.split(declaration)] : this.removals(declaration);
      return edits.map((edit) => ({ piece: "", ...edit, transform, style: this.script.style }));
    });
  }

  private split(declaration: VariableDeclaration): Range & { piece: Piece } {
    const statement = withExport(declaration);
    const trivia = triviaOf(declaration, declaration.declarations);
    const keyword = `${statement === declaration ? "" : "export "}${declaration.kind} `;
    const lines = declaration.declarations.flatMap((declarator) => {
      const change = this.declarators.get(declarator);
      const piece = change ? change.piece : code`${keyword}${declarator}${this.script.style.semi}`;
      return piece === undefined
        ? []
        : [{ line: withComments({ piece, trivia: trivia.get(declarator) }), isNew: change !== undefined }];
    });
    const spaced = lines.map(({ line, isNew }, index) =>
      index > 0 && (isNew || lines[index - 1]?.isNew) ? code`\n${line}` : line,
    );
    return { start: startOf(statement), end: endOf(statement), piece: join(spaced, "\n") };
  }

  private removals(declaration: VariableDeclaration): Range[] {
    const all = declaration.declarations;
    const lastKept = all.findLastIndex((declarator) => !this.declarators.has(declarator));
    if (lastKept < 0) return [this.removalRange(withExport(declaration))];
    return all.flatMap((declarator, index) => {
      if (!this.declarators.has(declarator)) return [];
      return index < lastKept
        ? [{ start: startOf(declarator), end: startOf(all[index + 1] as Node) }]
        : [{ start: endOf(all[index - 1] as Node), end: endOf(declarator) }];
    });
  }

  private removalRange(statement: Located): Range {
    const { text, region } = this.script;
    const line = lineStart(text, startOf(statement));
    const end = endOf(statement) + indentAt(text, endOf(statement)).length;
    const next = text.indexOf("\n", end) + 1;
    const isAlone =
      line >= region.start && text.slice(line, startOf(statement)).trim() === "" && end === lineEnd(text, end);
    if (!isAlone || next === 0) return { start: startOf(statement), end };
    const blankAbove = line === 0 || text.slice(lineStart(text, line - 1), line).trim() === "";
    const blankBelow = /^\r?\n/.exec(text.slice(next, next + 2))?.[0] ?? "";
    return { start: line, end: blankAbove ? next + blankBelow.length : next };
  }
}
