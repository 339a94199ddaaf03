import { type Token, Tokenizer, TokenizerMode } from "parse5";

export interface PageToken {
  /** Text that is all white space, and comments, give no token. */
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

/**
 * The tags and text of a page, with `offset` added to their places.
 * This uses parse5's tokenizer alone, because building its tree is quadratic in the depth of nesting.
 */
export function pageTokens(html: string, offset: number): PageToken[] {
  const tokens: PageToken[] = [];
  let foreignDepth = 0;
  const place = (location: Token.Location | null | undefined) => ({
    start: offset + (location?.startOffset ?? 0),
    end: offset + (location?.endOffset ?? 0),
  });
  const isForeignRoot = (name: string) => name === "svg" || name === "math";
  const ignore = () => undefined;

  const tokenizer: Tokenizer = new Tokenizer(
    { sourceCodeLocationInfo: true },
    {
      onStartTag({ tagName: name, attrs, location, selfClosing }) {
        const isEmpty = selfClosing && (foreignDepth > 0 || isForeignRoot(name));
        const attributes = attrs.map((attribute) => ({ ...attribute, ...place(location?.attrs?.[attribute.name]) }));
        tokens.push({ kind: "open", name, ...place(location), attributes, isEmpty });
        if (isEmpty) return;
        if (isForeignRoot(name)) foreignDepth++;
        tokenizer.state = TEXT_MODES.get(name) ?? tokenizer.state;
      },
      onEndTag({ tagName: name, location }) {
        if (isForeignRoot(name) && foreignDepth > 0) foreignDepth--;
        tokens.push({ kind: "close", name, ...place(location), attributes: [], isEmpty: false });
      },
      onCharacter({ location }) {
        if (tokens.at(-1)?.kind === "text") return;
        tokens.push({ kind: "text", name: "", ...place(location), attributes: [], isEmpty: false });
      },
      onWhitespaceCharacter: ignore,
      onNullCharacter: ignore,
      onComment: ignore,
      onDoctype: ignore,
      onEof: ignore,
    },
  );
  tokenizer.write(html, true);
  return tokens;
}
