// What the addresses in an import map become for CanJS 6.
import { isAddress, packageOf, RELEASES, type MapEntry, type MapString } from "../../../src/authoring.ts";
import { bundleUse, everythingAddress, isPartial, isPinnedBelow } from "../../common/addresses.ts";

/** A CanJS package on a CDN: all before its name, the name, its version, and the rest. */
const ON_CDN = /^(?<host>(?:https?:)?\/\/.*?[/:*])(?<name>can(?:-[\w-]+)?)(?:@(?<version>[^/?#]+))?(?<rest>[/?#].*)?$/;
/** Its module leaves its own imports to the map, which must list every package that CanJS needs. */
const NEEDS_GENERATOR = /\/\/ga\.jspm\.io\/|\/\*can|[?&](?:external|deps)=/;

const majorOf = (name = ""): number => (Object.hasOwn(RELEASES, name) ? parseInt(RELEASES[name]?.[3] ?? "") : NaN);
const bundleAt = (address: MapString) => bundleUse(address.value, address)[0];

export const isCanKey = ({ key }: MapEntry): boolean => Object.hasOwn(RELEASES, packageOf(key.value));

/** Whether an entry gives CanJS under another name. */
export const isAlias = (entry: MapEntry): boolean =>
  !isCanKey(entry) &&
  !isAddress(entry.key.value) &&
  isAddress(entry.address.value) &&
  majorOf(ON_CDN.exec(entry.address.value)?.groups?.name) > 0;

/** Whether bundles.ts is the one to move an address. */
export const isOfBundle = (address: MapString): boolean => bundleAt(address) !== undefined;

export function isPinnedToOld(address: MapString): boolean {
  const bundle = bundleAt(address);
  return bundle ? isPinnedBelow(bundle, 6) : movedAddress(address) !== address.value;
}

export function movedAddress(address: MapString): string {
  const bundle = bundleAt(address);
  if (bundle) return isPinnedBelow(bundle, 6) || isPartial(bundle) ? everythingAddress(bundle, 6) : address.value;
  const { host, name, version = "", rest = "" } = ON_CDN.exec(address.value)?.groups ?? {};
  const isOlder = parseInt(version.replace(/^(?:%5E|\D)+/i, "")) < majorOf(name);
  return isOlder && !NEEDS_GENERATOR.test(address.value) ? `${host}${name}@${majorOf(name)}${rest}` : address.value;
}

/** The address that a specifier has beside an entry's, if loading both gives one CanJS. */
export function addressBeside({ key, address }: MapEntry, specifier: string): string | undefined {
  if (key.value === specifier) return movedAddress(address);
  const { host, rest = "" } = ON_CDN.exec(address.value)?.groups ?? {};
  const name = packageOf(specifier);
  if (!host || bundleAt(address)?.bundle || !majorOf(name) || NEEDS_GENERATOR.test(address.value)) return undefined;
  const ending = /(?:\/\+esm)?(?:\?.*)?$/.exec(rest)?.[0] ?? "";
  return `${host}${name}@${majorOf(name)}${specifier.slice(name.length)}${ending}`;
}

/** What a person must do for an entry to give CanJS 6. `hashed` are the addresses that have a hash. */
export function taskFor({ key, address }: MapEntry, hashed: readonly string[]): string | undefined {
  const { value } = address;
  const moved = movedAddress(address);
  if (NEEDS_GENERATOR.test(value)) return "A tool generated this map for the old CanJS. Generate it again for CanJS 6.";
  if (moved !== value && hashed.includes(value)) return `Under "integrity", give ${moved} its own hash.`;
  if (isAddress(value) ? ON_CDN.test(value) : value.includes("node_modules/")) return undefined;
  const release = key.value === "can" ? "CanJS 6's everything.mjs" : `CanJS 6's release of ${packageOf(key.value)}`;
  return `No install updates ${moved}. Put ${release} there.`;
}
