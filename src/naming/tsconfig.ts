import { posix } from "node:path";
import type { TsConfigJsonResolved } from "get-tsconfig";
import type { Naming } from "../base/loading.ts";
import { withForwardSlashes } from "../files/paths.ts";
import { peekAt } from "../files/read.ts";

export const isTsconfig = (path: string): boolean => /\/[tj]sconfig[^/]*\.json$/.test(path);

/** The `paths` and `baseUrl` of a `tsconfig.json` or `jsconfig.json`, with those of what it extends. */
export async function tsconfigNaming(path: string): Promise<Naming | undefined> {
  const text = peekAt(path);
  if (!/"(paths|baseUrl|extends)"/.test(text)) return undefined;
  const { parseTsconfig, createPathsMatcher } = await import("get-tsconfig");
  let config: TsConfigJsonResolved;
  try {
    config = parseTsconfig(path);
  } catch {
    // It may extend a package that is not installed, and still have paths of its own.
    config = (await import("jsonc-parser")).parse(text) as TsConfigJsonResolved;
  }
  try {
    const targetsOf = (name: string): string[] =>
      (createPathsMatcher({ path, config })?.(name) ?? []).map(withForwardSlashes);
    const { paths = {}, baseUrl } = config.compilerOptions ?? {};
    const folder = posix.dirname(path);
    const aliases = Object.keys(paths)
      .filter((name) => name !== "*")
      .flatMap((name) => targetsOf(name).map((target) => ({ name: name.includes("*") ? name : `${name}$`, target })));
    const anywhere = "*" in paths || baseUrl !== undefined ? targetsOf("*") : [];
    return { folder, aliases, bases: anywhere.filter((target) => target.endsWith("/*")).map(posix.dirname) };
  } catch {
    // TypeScript refuses it too. The imports that depend on it are reported as not followed.
    return undefined;
  }
}
