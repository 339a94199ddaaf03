import { parse, type ParserPlugin } from "@babel/parser";
import type { Comment, Program } from "@babel/types";
import type { ScriptSyntax } from "../base/file-kinds.ts";

export interface SyntaxTree {
  program: Program;
  comments: Comment[];
  /** It is sure to hold no types or decorators. */
  isPlain: boolean;
}

/** Text that cannot be read as code. */
export class SourceError extends Error {
  readonly offset: number | undefined;

  constructor(message: string, offset?: number) {
    super(message);
    this.offset = offset;
  }
}

/** Blocks, objects and arrays inside each other. The parser's stack holds more, so this limit is met first. */
export const DEEPEST_NESTING = 300;
export const TOO_DEEP = `The code is nested too deeply: the limit is ${DEEPEST_NESTING} levels, and a block counts as three.`;

const PLAIN: ParserPlugin[] = ["jsx"];

/** Tried in order: the plain dialect is the fastest, and Flow changes the meaning of some valid code. */
const DIALECTS: Record<ScriptSyntax, ParserPlugin[][]> = {
  js: [
    PLAIN,
    ["jsx", "flow", "decorators-legacy", "exportDefaultFrom", "deprecatedImportAssert"],
    ["jsx", "decorators", "decoratorAutoAccessors", "sourcePhaseImports", "deferredImportEvaluation"],
  ],
  ts: [
    ["typescript", "decorators-legacy", "deprecatedImportAssert"],
    ["typescript", "decorators", "decoratorAutoAccessors"],
  ],
  tsx: [
    ["typescript", "jsx", "decorators-legacy", "deprecatedImportAssert"],
    ["typescript", "jsx", "decorators", "decoratorAutoAccessors"],
  ],
};

const LOOKS_LIKE_MODULE = /(?:im|ex)port\b(?<=(?:^|[;}/])[ \t]*\w{6})/m;

type Region = { start: number; end: number; syntax: ScriptSyntax };

/** Parses one region of a file, trying each dialect in turn. Node offsets point into the whole file. */
export function parseScript(text: string, region: Region): SyntaxTree {
  const source = text.slice(region.start, region.end);
  const sourceTypes = LOOKS_LIKE_MODULE.test(source)
    ? (["module", "script"] as const)
    : (["script", "module"] as const);
  let furthest: SourceError | undefined;
  for (const plugins of DIALECTS[region.syntax]) {
    for (const sourceType of sourceTypes) {
      try {
        const file = parse(source, {
          sourceType,
          plugins,
          startIndex: region.start,
          attachComment: false,
          allowReturnOutsideFunction: true,
          allowUndeclaredExports: true,
          errorRecovery: true,
        });
        // The compilers of CanJS 2.3's time let a module export one name twice.
        const fault = file.errors?.find(({ reasonCode }) => !/^Duplicate(Default)?Export$/.test(reasonCode));
        if (fault) throw fault;
        for (const comment of file.comments ?? []) comment.loc = undefined;
        return { program: file.program, comments: file.comments ?? [], isPlain: plugins === PLAIN };
      } catch (error) {
        if (error instanceof RangeError) throw new SourceError(TOO_DEEP);
        if (!(error instanceof SyntaxError)) throw error;
        const offset = (error as SyntaxError & { loc?: { index: number } }).loc?.index ?? region.start;
        if (offset > (furthest?.offset ?? -1)) {
          furthest = new SourceError(`Syntax error: ${error.message.replace(/ \(\d+:\d+\)$/, "")}`, offset);
        }
      }
    }
  }
  throw furthest;
}
