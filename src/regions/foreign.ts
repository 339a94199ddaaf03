// Files in languages that we do not parse: CoffeeScript, a server's pages, and whatever comes next.

const SCRIPT_LANGUAGE = /\.(?:(?:lit)?coffee|cjsx|iced|ls|es6?|jsm|civet|(?:js|coffee|ts)\.\w+)$/i;
/** They write a tag as the first word of a line. */
const INDENTED_MARKUP = /\.(?:pug|jade|haml|slim)$/i;
const IMPORTS_BY_PATH = /\b(?:require|import|from)[\s(]+["'][.~@#]/;
const SCRIPT_OR_HANDLER = /<script\b(?:%>|\?>|[^>])*>([^]*?)(?:<\/script|$)|\son[a-z]+\s*=\s*"([^"]*)"/gi;

/** The parts of such a file that may run in the browser. */
export function foreignCode(path: string, text: string): string {
  if (SCRIPT_LANGUAGE.test(path) || INDENTED_MARKUP.test(path) || IMPORTS_BY_PATH.test(text)) return text;
  return [...text.matchAll(SCRIPT_OR_HANDLER)].map(([, script, handler]) => script ?? handler).join("\n");
}

/** Whether such a file could use a class or a tag at all. */
export const mayUseProject = (path: string, text: string): boolean =>
  /<[a-z]\w*-\w/i.test(text) || foreignCode(path, text) !== "";

const PLAIN_REST = /(?:\s+[\w-]+(?:=(?:"[^"]*"|'[^']*'|[\w-]+))?)*\s*(?:\/>|>\s*<\/)/y;

/** The custom tags in some markup, and whether any use of each has children or bindings. */
export function tagsInText(path: string, text: string): Map<string, { isPlain: boolean }> {
  const tags = new Map<string, { isPlain: boolean }>();
  const opening = INDENTED_MARKUP.test(path) ? /(?:<|^[ \t]*%?)([a-z]\w*(?:-\w+)+)/gim : /<([a-z]\w*(?:-\w+)+)/gi;
  for (const { 0: start, 1: name = "", index } of text.matchAll(opening)) {
    const tag = name.toLowerCase();
    PLAIN_REST.lastIndex = index + start.length;
    tags.set(tag, { isPlain: tags.get(tag)?.isPlain !== false && PLAIN_REST.test(text) });
  }
  return tags;
}
