import { posix } from "node:path";
import {
  canonicalModule,
  isAddress,
  isBundle,
  isCanModule,
  type ParsedScript,
  type Script,
} from "../../src/authoring.ts";
import { bundleUse, everythingAddress } from "../common/addresses.ts";
import { topBlockOf } from "./restyle.ts";

export type Format = "esm" | "commonjs" | "amd";

/** What a script and a module must share, if the one is to load the other and both are to get the same CanJS. */
export interface Dialect {
  format: Format;
  /** The prebuilt bundle that CanJS comes from, as an address or an absolute path. Undefined for its packages. */
  bundle: string | undefined;
}

/** The bundle that a script at `path` loads once it is migrated. */
function bundleOf({ module }: ParsedScript, path: string): string | undefined {
  const specifier = module.imports.map((one) => one.specifier).find(isBundle);
  if (specifier === undefined) return undefined;
  const [use] = bundleUse(specifier, { start: 0, end: 0 });
  const address = use ? everythingAddress(use, 6) : specifier;
  return address.startsWith(".") ? `file:${posix.join(posix.dirname(path), address)}` : address;
}

/** How a module at `path` names a bundle. */
export const bundleSpecifier = (bundle: string, path: string): string =>
  !isAddress(bundle) && bundle.startsWith("file:") ? relativeSpecifier(path, bundle.slice("file:".length)) : bundle;

export const relativeSpecifier = (from: string, to: string): string =>
  posix.relative(posix.dirname(from), to).replace(/^(?!\.\.\/)/, "./");

/** Whether StealJS finds the imports of a page's script: it is the body of StealJS's tag, or calls `steal()`. */
export const isLoadedBySteal = ({ file, region, module, globals }: Script): boolean =>
  file.isPage &&
  (/steal/.test(file.text.slice(file.text.lastIndexOf("<script", region.start), region.start)) ||
    (module.format === "amd" && globals.has("steal")));

/** Whether a page can find a file beside it. */
const resolvesFromPage = ({ module, text }: Script): boolean =>
  module.format === "esm" && !/<base\s[^>]*href/i.test(text);

/** Undefined for a script that cannot import a file of the project. */
export function dialectOf(script: Script): Dialect | undefined {
  const { file, project, module } = script;
  const { format } = module;
  if (format === "global" || file.isDocument || script.region.tag !== undefined) return undefined;
  if (file.isPage && !isLoadedBySteal(script) && !resolvesFromPage(script)) return undefined;
  // The global may not be there yet when a module loads.
  if (script.imports.ofCan.length === 0 && script.globals.has("can")) return undefined;
  const bundle = bundleOf(script, file.path);
  return bundle === undefined || (project.version === 6 && project.runs("can/bundles"))
    ? { format, bundle }
    : undefined;
}

export function dialectOfModule(module: ParsedScript, path: string): Dialect {
  const isWrapped = topBlockOf(module).block !== module.program;
  const { format } = module.module;
  return { format: isWrapped ? "amd" : format === "global" ? "esm" : format, bundle: bundleOf(module, path) };
}

/** Whether a script takes CanJS by name from `"can"`; undefined if it imports none. */
export function importsMainPackage({ module }: ParsedScript): boolean | undefined {
  const first = module.imports.map(({ specifier }) => canonicalModule(specifier)).find(isCanModule);
  return first === undefined ? undefined : first === "can";
}
