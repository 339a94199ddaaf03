export interface Segment {
  name: string;
  /** Written after an `@`, which kept CanJS 3 from calling it. */
  isHeld: boolean;
}

/** A key of CanJS 3, in parts. */
export interface Key {
  /** The `~` that passes it as a compute, if it has one. */
  tilde: string;
  /**
   * - `search`: from a context outwards
   * - `context`: in one context, after `this.` or `./`
   * - `scope`: in what stache itself provides
   */
  origin: "search" | "context" | "scope";
  /** What stands before the path, as CanJS 4 writes it. */
  prefix: string;
  /** How many `../` it starts with. */
  up: number;
  path: Segment[];
}

const IN_EVENTS = /^(?:\$(element)|@(element|event|viewModel|scope|context))(?=$|[.@])/;
const ANYWHERE = /^(?:%(index|key|element|event|viewModel|arguments|scope|context|root)|@(index|key))(?=$|[.@])/;
const SPECIAL_KEYS: Readonly<Record<string, string>> = { scope: "scope", context: "this" };

/** `%index`, `@index`, `*ref` and their kin, as keys of `scope`. */
function modernize(key: string, isInEvent: boolean): string {
  const match = ANYWHERE.exec(key) ?? (isInEvent ? IN_EVENTS.exec(key) : null);
  const name = match?.[1] ?? match?.[2];
  if (match && name) return (SPECIAL_KEYS[name] ?? `scope.${name}`) + key.slice(match[0].length);
  return key.replace(/^\*self$/, "scope.view").replace(/^(@?)\*/, (_, at) => `scope.vars${at || "."}`);
}

export const pathOf = (text: string): Segment[] =>
  Array.from(text.matchAll(/([.@]?)((?:\\\.|[^.@])+)/g), ([, sign, name = ""]) => ({ name, isHeld: sign === "@" }));

export const joinPath = (path: readonly Segment[]): string => path.map(({ name }) => name).join(".");

export function readKey(written: string, isInEvent: boolean): Key & { isSpecial: boolean } {
  const [, tilde = "", ups = "", plain = ""] = /^(~?)((?:\.\.\/)*)([^]*)$/.exec(written) ?? [];
  const rest = modernize(plain, isInEvent);
  const base = { tilde, up: ups.length / 3, isSpecial: rest !== plain };
  if (/^(\.\.?|\.\/|this|)$/.test(rest))
    return { ...base, up: base.up + Number(rest === ".."), origin: "context", prefix: ups + rest, path: [] };
  const [start = ""] = /^(?:\.\/|this(?=[.@])|scope(?=$|[.@]))/.exec(rest) ?? [];
  const path = pathOf(rest.slice(start.length));
  const prefix = ups + start + (/\w$/.test(start) && path.length > 0 ? "." : "");
  return { ...base, origin: start === "scope" ? "scope" : start ? "context" : "search", prefix, path };
}
