import { existsSync, readFileSync } from "node:fs";
import type { Manifest, Version } from "../base/types.ts";
import { MANIFEST } from "../files/manifests.ts";
import { ancestors, ancestorsInRepository, childPath } from "../files/paths.ts";
import { realPath } from "../files/root.ts";
import { dependenciesOf, propertiesOf } from "./dependencies.ts";
import { KNOWN_DEPENDENTS } from "./known-dependents.ts";
import { isKnownPackage } from "./targets.ts";
import { versionOf } from "./version.ts";

export interface InstalledPackage {
  name: string;
  /** Undefined for one that is not installed, and that we know only from our table. */
  version: string | undefined;
  folder: string;
  /** The range that it asks of each dependency and peer. */
  needs: ReadonlyMap<string, string>;
  peers: ReadonlySet<string>;
}

const NPM_LOCK_FILES = ["npm-shrinkwrap.json", "package-lock.json"];

/** What an install has left is only evidence, so a file that cannot be read says nothing. */
function readJson(path: string): Record<string, unknown> | undefined {
  try {
    return existsSync(path) ? propertiesOf(JSON.parse(readFileSync(path, "utf8"))) : undefined;
  } catch {
    return undefined;
  }
}

function packageFrom(name: string, folder: string, json: Record<string, unknown>): InstalledPackage {
  const peers = propertiesOf(json.peerDependencies);
  const ranges = Object.entries({ ...peers, ...propertiesOf(json.dependencies) });
  const version = typeof json.version === "string" ? json.version : undefined;
  const needs = new Map(ranges.map(([needed, range]) => [needed, String(range)]));
  return { name, version, folder, needs, peers: new Set(Object.keys(peers)) };
}

/** The packages that a folder's install has now, by npm's lock file or else by `node_modules`. */
export class Installed {
  readonly #folder: string;
  readonly #locked = new Map<string, Record<string, unknown>>();
  readonly #found = new Map<string, InstalledPackage | undefined>();

  constructor(folder: string) {
    this.#folder = folder;
    for (const top of ancestorsInRepository(folder)) {
      const lock = readJson(NPM_LOCK_FILES.map((name) => childPath(top, name)).find(existsSync) ?? "");
      if (!lock) continue;
      if (lock.packages === undefined) this.#readNested(top, lock);
      for (const [path, json] of Object.entries(propertiesOf(lock.packages)))
        this.#locked.set(childPath(top, path), propertiesOf(json));
      break;
    }
  }

  /** The package that a name leads to from another, or from the project. A workspace's own packages are none. */
  find(name: string, from?: InstalledPackage): InstalledPackage | undefined {
    for (const folder of ancestors(from?.folder ?? this.#folder)) {
      const found = this.#at(name, childPath(folder, `node_modules/${name}`));
      if (found) return found.folder.includes("/node_modules/") ? found : undefined;
    }
    const dependencies = KNOWN_DEPENDENTS.get(name);
    return dependencies && this.#remember(packageFrom(name, `${this.#folder}/node_modules/${name}`, { dependencies }));
  }

  /** These packages and all that they need, as far as `enters` allows. */
  closure(
    start: Iterable<InstalledPackage>,
    enters: (one: InstalledPackage) => boolean = () => true,
  ): Set<InstalledPackage> {
    const reached = new Set([...start].filter(enters));
    for (const from of reached) {
      for (const name of from.needs.keys()) {
        const next = this.find(name, from);
        if (next && enters(next)) reached.add(next);
      }
    }
    return reached;
  }

  #at(name: string, path: string): InstalledPackage | undefined {
    if (this.#found.has(path)) return this.#found.get(path);
    const locked = this.#locked.get(path);
    const json = locked ?? readJson(childPath(path, MANIFEST));
    const folder = !json ? path : !locked ? realPath(path) : locked.link ? this.#folder : path;
    const found = json && this.#remember(packageFrom(name, folder, json));
    this.#found.set(path, found);
    return found;
  }

  /** pnpm reaches one package through many links. */
  #remember(one: InstalledPackage): InstalledPackage {
    const key = `${one.folder}\0${one.name}`;
    const known = this.#found.get(key) ?? one;
    this.#found.set(key, known);
    return known;
  }

  /** The first format of the lock file nests its packages. */
  #readNested(folder: string, { dependencies }: Record<string, unknown>): void {
    for (const [name, entry] of Object.entries(propertiesOf(dependencies))) {
      const json = propertiesOf(entry);
      const path = childPath(folder, `node_modules/${name}`);
      this.#locked.set(path, { version: json.version, dependencies: json.requires });
      this.#readNested(path, json);
    }
  }
}

/** The CanJS that is installed for a `package.json` whose ranges, such as `latest` or a git address, do not tell. */
export function installedVersionOf({ folder, json }: Manifest): Version | undefined {
  const names = [...dependenciesOf(json).keys()].filter(isKnownPackage);
  if (names.length === 0) return undefined;
  const installed = new Installed(folder);
  return versionOf({ dependencies: Object.fromEntries(names.map((name) => [name, installed.find(name)?.version])) });
}
