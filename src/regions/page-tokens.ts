import { type Token, type TokenHandler, Tokenizer, TokenizerMode } from "parse5";

export interface PageToken {
  /** Text that is all white space, comments and most scripts' bodies give no token. */
  kind: "open" | "close" | "text";
  name: string;
  start: number;
  end: number;
  /** Each with the offsets of its whole `name="value"`. */
  attributes: { name: string; value: string; start: number; end: number }[];
  /** Written as `<x/>` inside `<svg>` or `<math>`. In HTML that slash closes nothing. */
  isEmpty: boolean;
}

const TEXT_MODES = new Map<string, Tokenizer["state"]>([
  ["script", TokenizerMode.SCRIPT_DATA],
  ["plaintext", TokenizerMode.PLAINTEXT],
  ...["title", "textarea"].map((name) => [name, TokenizerMode.RCDATA] as const),
  ...["style", "xmp", "iframe", "noembed", "noframes", "noscript"].map(
    (name) => [name, TokenizerMode.RAWTEXT] as const,
  ),
]);

type Location = Token.Location | null | undefined;

const SCRIPT_TAG = /<\/?script[\t\n\f\r />]/gi;

/** Where the closing tag of a script stands, unless an opening one before it calls for the tokenizer's own rules. */
function plainScriptEnd(html: string, from: number): number | undefined {
  SCRIPT_TAG.lastIndex = from;
  const match = SCRIPT_TAG.exec(html);
  return match?.[0][1] === "/" ? match.index : undefined;
}

/**
 * The tags and text of a page, with `offset` added to their places.
 * This uses parse5's tokenizer alone, because building its tree is quadratic in the depth of nesting.
 * It reads one character at a time, so it is taken past the scripts, which are most of a page.
 */
export function pageTokens(html: string, offset: number): PageToken[] {
  const tokens: PageToken[] = [];
  let foreignDepth = 0;
  /** Where the running tokenizer began, and where the next one must. */
  let base = 0;
  let resumeAt: number | undefined = 0;
  let tokenizer: Tokenizer;
  const startOf = (location: Location): number => offset + base + (location?.startOffset ?? 0);
  const endOf = (location: Location): number => offset + base + (location?.endOffset ?? 0);
  const add = (
    kind: PageToken["kind"],
    name: string,
    location: Location,
    attributes: PageToken["attributes"] = [],
    isEmpty = false,
  ) => tokens.push({ kind, name, start: startOf(location), end: endOf(location), attributes, isEmpty });
  const isForeignRoot = (name: string) => name === "svg" || name === "math";
  const ignore = () => undefined;

  const handler: TokenHandler = {
    onStartTag({ tagName, attrs, location, selfClosing }) {
      const isEmpty = selfClosing && (foreignDepth > 0 || isForeignRoot(tagName));
      const attributes = attrs.map(({ name, value }) => {
        const place = location?.attrs?.[name];
        return { name, value, start: startOf(place), end: endOf(place) };
      });
      add("open", tagName, location, attributes, isEmpty);
      if (isEmpty) return;
      if (isForeignRoot(tagName)) foreignDepth++;
      tokenizer.state = TEXT_MODES.get(tagName) ?? tokenizer.state;
      resumeAt = tagName === "script" ? plainScriptEnd(html, endOf(location) - offset) : undefined;
      if (resumeAt !== undefined) tokenizer.pause();
    },
    onEndTag({ tagName, location }) {
      if (isForeignRoot(tagName) && foreignDepth > 0) foreignDepth--;
      add("close", tagName, location);
    },
    onCharacter({ location }) {
      if (tokens.at(-1)?.kind !== "text") add("text", "", location);
    },
    onWhitespaceCharacter: ignore,
    onNullCharacter: ignore,
    onComment: ignore,
    onDoctype: ignore,
    onEof: ignore,
  };
  while (resumeAt !== undefined) {
    [base, resumeAt] = [resumeAt, undefined];
    tokenizer = new Tokenizer({ sourceCodeLocationInfo: true }, handler);
    tokenizer.write(html.slice(base), true);
  }
  return tokens;
}
