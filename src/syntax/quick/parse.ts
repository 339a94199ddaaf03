import type { Program } from "@babel/types";
import type { Range } from "../nodes.ts";
import type { ParsedScript } from "../parse.ts";
import { beginContext } from "./context.ts";
import { moduleItem } from "./modules.ts";
import { blockItem, directives, statementsUpTo } from "./statements.ts";
import { beginTokens, comments, DECLINED } from "./tokens.ts";

/**
 * Parses everyday JavaScript into the tree that Babel gives, in a fraction of the time and memory.
 * Undefined for anything else: rarer syntax, code that is not valid in strict mode, and every error.
 */
export function quickParse(
  text: string,
  { start, end }: Range,
  sourceType: Program["sourceType"],
): ParsedScript | undefined {
  const source = text.slice(start, end);
  if (source.includes("\u2028") || source.includes("\u2029")) return undefined;
  try {
    beginContext();
    beginTokens(text, start, end);
    const prologue = directives();
    const body = statementsUpTo("end", sourceType === "module" ? moduleItem : blockItem);
    return {
      program: { type: "Program", start, end, sourceType, body, directives: prologue },
      comments,
      isPlain: true,
    };
  } catch (error) {
    if (error === DECLINED || error instanceof RangeError) return undefined;
    throw error;
  }
}
