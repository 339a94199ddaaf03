import { parse, type ParserPlugin } from "@babel/parser";
import type { Comment, Program } from "@babel/types";
import type { ScriptRegion } from "../regions/region.ts";
import { quickParse } from "./quick/parse.ts";

export interface ParsedScript {
  program: Program;
  comments: Comment[];
  /** It is sure to hold no JSX, types, decorators or line information. */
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

/** Tried in order: the plain dialect is the fastest, and Flow changes the meaning of some valid code. */
const DIALECTS: Record<ScriptRegion["syntax"], ParserPlugin[][]> = {
  js: [
    ["jsx"],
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

type Region = Pick<ScriptRegion, "start" | "end" | "syntax">;

/** Parses one region of a file. Node offsets point into the whole file. */
export function parseScript(text: string, region: Region): ParsedScript {
  const sourceType = LOOKS_LIKE_MODULE.test(text.slice(region.start, region.end)) ? "module" : "script";
  const quick = region.syntax === "js" ? quickParse(text, region, sourceType) : undefined;
  return quick ?? fullParse(text, region, sourceType);
}

/** Tries each dialect with Babel, first as the likely kind of source and then as the other. */
export function fullParse(text: string, region: Region, likely: Program["sourceType"]): ParsedScript {
  const source = text.slice(region.start, region.end);
  const sourceTypes = [likely, likely === "module" ? "script" : "module"] as const;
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
        return { program: file.program, comments: file.comments ?? [], isPlain: false };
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
