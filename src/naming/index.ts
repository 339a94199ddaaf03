// How the project's tools name modules, read from their configs. None of these is ever run.
import { posix } from "node:path";
import { kindOfFile } from "../base/file-kinds.ts";
import type { Naming } from "../base/loading.ts";
import { append } from "../base/search.ts";
import type { ProjectInput, SourceFile } from "../base/types.ts";
import { ancestorsInRepository } from "../files/paths.ts";
import { FileIndex, folderOf } from "../link/loading/file-index.ts";
import { CONFIGURES_LOADER } from "../link/loading/settings.ts";
import { ParsedFile } from "../parsed/file.ts";
import type { ParsedScript } from "../parsed/script.ts";
import { findRegions } from "../regions/find.ts";
import { aliasFor, bundlerNaming, isBundlerConfig, manifestNaming } from "./bundlers.ts";
import { resolveFrom } from "./config-values.ts";
import { readInstalled } from "./installed.ts";
import { dataMainBases, importMapAliases, loaderNamings } from "./loaders.ts";
import { isTsconfig, tsconfigNaming } from "./tsconfig.ts";

const scriptsOf = async (file: SourceFile): Promise<ParsedScript[]> =>
  new ParsedFile(file, await findRegions(file.path, file.text)).scripts;

async function packageNamings(folder: string, files: readonly SourceFile[]): Promise<Naming[]> {
  const pages = files.filter(({ path }) => (kindOfFile(path) ?? "html") === "html");
  const bases = [...new Set(pages.flatMap(({ path, text }) => dataMainBases(path, text, folder)))];
  const pageFolders = pages
    .filter(({ text }) => /require(\.min)?\.js/.test(text))
    .map(({ path }) => posix.dirname(path));
  const namings: Naming[] = [];
  for (const file of files) {
    const { path, text } = file;
    const kind = kindOfFile(path);
    if (isBundlerConfig(path.slice(folder.length + 1), text))
      namings.push(...(await scriptsOf(file)).map((script) => bundlerNaming(script, folder)));
    if (kind !== "markdown" && text.includes("config") && CONFIGURES_LOADER.test(text))
      namings.push(...(await scriptsOf(file)).flatMap((script) => loaderNamings(script, folder, pageFolders, bases)));
  }
  return [...namings, { folder, aliases: pages.flatMap((page) => importMapAliases(page, folder)), bases }];
}

/** The aliases of the config file, whose paths start from `cwd`. */
export const givenNaming = (alias: Readonly<Record<string, string>>, root: string, cwd: string): Naming => ({
  folder: root,
  aliases: Object.entries(alias).map(([name, path]) =>
    aliasFor(name, resolveFrom(cwd, path.replaceAll("\\", "/")), root),
  ),
  bases: [],
});

/** `paths` are those of all the project's files. The innermost naming comes first. */
export async function readNamings(
  input: ProjectInput,
  paths: readonly string[],
): Promise<Required<Pick<ProjectInput, "namings" | "installed">>> {
  const index = new FileIndex({ ...input, files: [] });
  const packages = new Map<string, SourceFile[]>();
  for (const file of input.files) append(packages, index.manifestAt(folderOf(file.path)).folder, file);
  const { installed, namings } = readInstalled(
    input.root,
    new Set([...input.manifests.map(({ folder }) => folder), ...ancestorsInRepository(input.root)]),
  );
  for (const path of paths.filter(isTsconfig))
    namings.push(...[await tsconfigNaming(path)].filter((one) => one !== undefined));
  for (const [folder, files] of packages) namings.push(...(await packageNamings(folder, files)));
  namings.push(...input.manifests.map(manifestNaming));
  const inUse = namings.filter(({ aliases, bases }) => aliases.length + bases.length > 0);
  return { installed, namings: inUse.sort((a, b) => b.folder.length - a.folder.length) };
}
