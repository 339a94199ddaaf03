// What the code around a place allows there, and which names it has taken.
import { decline } from "./tokens.ts";

export const AWAIT = 1;
export const BREAK = 2;
export const CONTINUE = 4;
export const SUPER_MEMBER = 8;
export const SUPER_CALL = 16;
export const ARGUMENTS = 32;

/** A set of the flags above. */
export let allowed = 0;

/** Returns the flags that held before. */
export function allow(flags: number): number {
  const before = allowed;
  allowed = flags;
  return before;
}

export function demand(flag: number): void {
  if ((allowed & flag) === 0) decline();
}

interface Block {
  outer: Block | undefined;
  /** A function or the program, where `var` stops. */
  isTop: boolean;
  names: Map<string, "var" | "lexical"> | undefined;
}

let block: Block = { outer: undefined, isTop: true, names: undefined };

export function beginContext(): void {
  allowed = ARGUMENTS;
  block = { outer: undefined, isTop: true, names: undefined };
}

export function enterBlock(isTop = false): void {
  block = { outer: block, isTop, names: undefined };
}

export function leaveBlock(): void {
  block = block.outer as Block;
}

/** A parameter may be declared again with `var`, and by nothing else. */
export type Declaration = "var" | "lexical" | "parameter";

export function declare(name: string, kind: Declaration): void {
  if (name === "eval" || name === "arguments") decline();
  for (let holder = block; ; holder = holder.outer as Block) {
    const earlier = (holder.names ??= new Map()).get(name);
    if (earlier !== undefined && (earlier === "lexical" || kind !== "var")) decline();
    holder.names.set(name, kind === "lexical" ? kind : "var");
    if (kind !== "var" || holder.isTop) return;
  }
}

/** A function's name is a `var` only at the top of another function. */
export const declareFunction = (name: string): void => declare(name, block.isTop && block.outer ? "var" : "lexical");
