import { endOf, importMapsIn, isAddress, startOf, type ProjectFile, type Range } from "../../src/authoring.ts";

/** A place where a file names a build of all CanJS: an import, a `<script src>` or an import map. */
export interface BundleUse {
  address: string;
  range: Range;
  /** The major version that the address is pinned to. */
  major: number | undefined;
  /** `core`, `everything`, `can.all` and the like; undefined where it names the package alone. */
  bundle: string | undefined;
}

const BUNDLE = /(?<=\/)(core|ecosystem|everything|can\.all|can)(\.min)?(\.m?js)?(?=$|[?#])/;
const PIN = /(?<=\/can@)(?:%5E|[~^v])?(\d+)[^/?#]*/i;
const IN_PACKAGE = /(?:^|\/)can(?:@[^/]*)?\/(?:dist\/global\/)?(?:core|ecosystem|everything)\b|\/dist\/global\/can\./;

export function bundleUse(address: string, range: Range): BundleUse[] {
  const major = isAddress(address) ? PIN.exec(address)?.[1] : undefined;
  const isRelativeBundle =
    /^\.{0,2}\/(?:.*\/)?(?:core|ecosystem|everything)(?:\.min)?\.mjs$/.test(address) && !isAddress(address);
  if (major === undefined && !IN_PACKAGE.test(address) && !isRelativeBundle) return [];
  const bundle = /\/can$/.test(address) ? undefined : BUNDLE.exec(address)?.[1];
  return [{ address, range, major: major === undefined ? undefined : Number(major), bundle }];
}

/** A key or a scope that names a bundle must still match the imports and addresses that do. */
function importMapUses(file: ProjectFile): BundleUse[] {
  const entries = importMapsIn(file).flatMap((map) => map.entries);
  const strings = new Set(entries.flatMap(({ key, address, scope }) => [key, address, ...(scope ? [scope] : [])]));
  return [...strings].flatMap(({ value, start, end }) => bundleUse(value, { start, end }));
}

export function bundleUses(file: ProjectFile): BundleUse[] {
  const imported = file.scripts.flatMap((script) =>
    script.module.imports
      .filter(({ specifier, literal }) => !script.isIgnored(literal) && !script.project.resolve(file, specifier))
      .flatMap(({ specifier, literal }) =>
        bundleUse(specifier, { start: startOf(literal) + 1, end: endOf(literal) - 1 }),
      ),
  );
  const loaded = file.regions.pageScripts.flatMap((script) => bundleUse(script.address, script));
  return [...imported, ...loaded, ...importMapUses(file)];
}

/** The address of the `everything` bundle beside this one. If it is pinned, it is pinned to `major`. */
export function everythingAddress({ address }: BundleUse, major: number): string {
  // The builds that set a global have no minified form.
  const rename = (_: string, name: string, min = "", extension = ""): string =>
    name === "can" && !address.includes("/dist/global/")
      ? name + min + extension
      : `everything${extension === ".mjs" ? min : ""}${extension}`;
  return address.replace(PIN, String(major)).replace(BUNDLE, rename);
}

export const isPinnedBelow = (use: BundleUse, major: number): boolean => use.major !== undefined && use.major < major;

/** Whether CanJS 6's bundle of this name lacks the legacy classes. */
export const isPartial = ({ bundle }: BundleUse): boolean => bundle === "core" || bundle === "ecosystem";
