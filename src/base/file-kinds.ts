export type ScriptSyntax = "js" | "ts" | "tsx";
export type FileKind = ScriptSyntax | "stache" | "html" | "markdown" | "component" | "single-file";

/** By extension, which is also how a Markdown fence names its language. */
const KINDS = new Map<string, FileKind>([
  ["js", "js"],
  ["mjs", "js"],
  ["cjs", "js"],
  ["jsx", "js"],
  ["ts", "ts"],
  ["mts", "ts"],
  ["cts", "ts"],
  ["tsx", "tsx"],
  ["stache", "stache"],
  ["mustache", "stache"],
  ["html", "html"],
  ["htm", "html"],
  ["md", "markdown"],
  ["component", "component"],
  ["vue", "single-file"],
  ["svelte", "single-file"],
]);

export const kindOfExtension = (extension: string): FileKind | undefined => KINDS.get(extension.toLowerCase());

export const kindOfFile = (path: string): FileKind | undefined =>
  kindOfExtension(path.slice(path.lastIndexOf(".") + 1 || path.length));

/** Whether a file of this name can hold scripts or templates. */
export const isSourceFile = (path: string): boolean => kindOfFile(path) !== undefined;

export const isScriptKind = (kind: FileKind | undefined): kind is ScriptSyntax =>
  kind === "js" || kind === "ts" || kind === "tsx";

/** Whether a file of this kind can export something. */
export const isModuleKind = (kind: FileKind | undefined): boolean =>
  isScriptKind(kind) || kind === "component" || kind === "single-file";

const CONFIG_NAME =
  /webpack|rollup|rspack|esbuild|karma|gulpfile|gruntfile|\.storybook\/|[.-]conf(ig)?\.[^/]*$|^config-overrides/i;

/** Whether a script is a build tool's config, by its path from its package's folder. */
export const isConfigScript = (path: string): boolean => CONFIG_NAME.test(path) && isScriptKind(kindOfFile(path));

const INERT_EXTENSIONS = new Set(
  [
    "css less scss sass styl map",
    "json jsonc json5 yaml yml toml ini csv tsv txt rst adoc log lock sql po graphql gql snap patch diff",
    "png jpg jpeg gif svg ico webp avif bmp psd pdf mp3 mp4 ogg wav webm woff woff2 ttf otf eot",
    "bak old orig rej swp tmp",
    "zip gz tgz jar war class pyc wasm node so dll exe",
  ].flatMap((kind) => kind.split(" ")),
);

/** Whether a file of this name holds styles, data, media, a backup or a binary, and so uses no class. */
export const isInertFile = (path: string): boolean =>
  INERT_EXTENSIONS.has(/\.(\w+)$/.exec(path)?.[1]?.toLowerCase() ?? "");
