// Where a package's module goes, and how scripts name it.
import { posix } from "node:path";
import { isRecord, type Manifest, type Script } from "../../src/authoring.ts";
import { isLoadedBySteal, relativeSpecifier, type Format } from "./dialect.ts";

/** Tests, demos and tools can reach into the app's folder, but the app is often served or published without theirs. */
const BESIDE_THE_APP =
  /(^|\/)(tests?|specs?|__\w+__|e2e|demos?|examples?|docs?|stories|scripts|tools|\.[^/]+)\/|[.-](test|spec|stories|config)\.\w+$/;

export const mostOf = <Item>(items: readonly Item[], test: (item: Item) => boolean): boolean =>
  items.filter(test).length * 2 > items.length;

function commonFolder(paths: readonly string[]): string {
  return paths.map(posix.dirname).reduce((common, folder) => {
    let above = common;
    while (above !== "/" && folder !== above && !folder.startsWith(`${above}/`)) above = posix.dirname(above);
    return above;
  });
}

function libraryFolder({ folder, json }: Manifest, unset = "src"): string {
  const settings = [json.steal, json.system].find(isRecord);
  const lib = isRecord(settings?.directories) ? settings.directories.lib : undefined;
  return posix.join(folder, typeof lib === "string" ? lib : unset).replace(/\/$/, "");
}

/** The deepest folder that holds all the app's own CanJS scripts, so that whatever serves or builds them reaches it. */
export function folderFor(scripts: readonly Script[], manifest: Manifest): string {
  const isApp = ({ file }: Script): boolean => !BESIDE_THE_APP.test(file.path.slice(manifest.folder.length + 1));
  const app = scripts.filter(isApp);
  const [group = scripts] = [app.filter(({ file }) => !file.isPage), app].filter((some) => some.length > 0);
  const paths = group.map(({ file }) => file.path);
  const [common, library] = [commonFolder(paths), libraryFolder(manifest)];
  const inLibrary = (path: string): boolean => path.startsWith(`${library}/`);
  return inLibrary(`${common}/`) ||
    paths.some((path) => inLibrary(path) && posix.dirname(path) === library) ||
    mostOf(paths, inLibrary)
    ? commonFolder(paths.filter(inLibrary))
    : common;
}

export function extensionFor(scripts: readonly Script[]): string {
  const extensions = scripts.filter(({ file }) => !file.isPage).map(({ file }) => posix.extname(file.path));
  const spelled = [".mjs", ".cjs", ".mts", ".cts"].find((one) => mostOf(extensions, (other) => other === one));
  // JavaScript can import TypeScript wherever both are built, but TypeScript refuses a module without types.
  return spelled ?? (extensions.some((one) => /^\.[cm]?tsx?$/.test(one)) ? ".ts" : ".js");
}

const scriptSpecifiers = ({ module }: Script): string[] =>
  module.imports
    .map(({ specifier }) => specifier)
    .filter((one) => /^\.\.?\/(?!.*!)(.*\/)?[^/.]*(\.[cm]?[jt]sx?)?$/.test(one));

/** The extension that some scripts give the scripts that they import: `""` for none, undefined if they import none. */
export function importedExtension(scripts: readonly Script[]): string | undefined {
  const extensions = scripts.flatMap(scriptSpecifiers).map(posix.extname);
  if (extensions.length === 0) return undefined;
  return mostOf(extensions, (one) => one === "") ? "" : extensions.find((one) => one !== "");
}

/** How a script names the module at `path`. `usual` is the package's `importedExtension`. */
export function specifierFor(script: Script, path: string, format: Format, usual: string | undefined): string {
  const own = posix.extname(path);
  const stem = path.slice(0, -own.length);
  // StealJS gives a page's script no address. A name without `~/` loads a second copy, or is taken for a package.
  if (isLoadedBySteal(script)) {
    const manifest = script.project.manifestOf(path);
    const fromHome = posix.relative(libraryFolder(manifest, "."), stem);
    // It learns what `~/` means from `package.json`.
    const hasHome = Object.keys(manifest.json).length > 0 || !fromHome.includes("/");
    return hasHome && !fromHome.startsWith("../") ? `~/${fromHome}` : posix.relative(manifest.folder, stem);
  }
  const seen = importedExtension([script]) ?? usual;
  const isTyped = own.endsWith("ts");
  const isNative = script.file.isPage || /^\.[cm]/.test(own);
  const isLeftOut = format === "amd" || (!isNative && (seen === "" || (isTyped && seen === undefined)));
  const spelled = isTyped && !script.file.isPage && !seen?.includes("ts") ? own.replace("ts", "js") : own;
  return relativeSpecifier(script.file.path, stem + (isLeftOut ? "" : spelled));
}
