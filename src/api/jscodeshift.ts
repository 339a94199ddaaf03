import type { API, FileInfo, Options } from "jscodeshift";
import type { TargetVersion, Version } from "../base/types.ts";
import { isSourceFile } from "../base/file-kinds.ts";
import { migrateSource } from "../run/source.ts";

/** Migrates one file for jscodeshift, which passes on the flags that it does not know as `options`. */
export async function transform({ path, source }: FileInfo, api: API, options: Options): Promise<string | undefined> {
  if (!isSourceFile(path)) return undefined;
  const list = (flag: string) => [options[flag] ?? []].flat().flatMap((value) => String(value).split(","));
  const version = (flag: string) => (options[flag] === undefined ? undefined : Math.trunc(Number(options[flag])));

  const result = await migrateSource(source, {
    path,
    to: version("can-version") as TargetVersion | undefined,
    from: version("from") as Version | undefined,
    transform: list("only"),
    skip: list("skip"),
    classFields: Boolean(options["class-fields"]),
    tidy: Boolean(options.tidy),
    seal: options.seal !== false,
    implicit: Boolean(options.implicit),
  });

  if (result.status === "error") {
    const { position } = result;
    throw new Error(`${position ? `${position.line}:${position.column}: ` : ""}${result.reason}`);
  }
  // jscodeshift reads every file as UTF-8, and would write these marks over the bytes that it could not decode.
  if (result.status === "changed" && source.includes("\uFFFD")) {
    throw new Error("It is not saved as UTF-8. Migrate it with can-migrate, which keeps its encoding.");
  }
  for (const { id, message, after } of result.findings) api.report(`${after.line}:${after.column} ${message} (${id})`);
  return result.text;
}
