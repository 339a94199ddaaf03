import { isBuiltin } from "node:module";
import { packageOf } from "../../base/can-modules.ts";
import { isRecord } from "../../base/json.ts";
import type { Manifest, ProjectInput } from "../../base/types.ts";
import { joinPath } from "./file-index.ts";

const SECTIONS = [
  "dependencies",
  "devDependencies",
  "peerDependencies",
  "optionalDependencies",
  "overrides",
  "resolutions",
];
const LOCAL_RANGE = /^(?:(?:file|link|portal|workspace):|(?=\.))(\.?\.?\/.*|(?<=(?:file|link|portal):).*)/;
/** What StealJS and RequireJS provide themselves. */
const LOADER_MODULE = /^(?:@(?:loader|steal|empty|config|dev)|require|exports|module|live-reload|npm)$/;

/** Which names are packages of the project, and which are other people's. */
export class Packages {
  /** By their own name, and by any under which another depends on them. */
  readonly own = new Map<string, Manifest>();
  private readonly others: Set<string>;

  constructor({ manifests, installed = [] }: ProjectInput) {
    this.others = new Set(installed);
    for (const manifest of manifests)
      if (typeof manifest.json.name === "string") this.own.set(manifest.json.name, manifest);
    for (const { folder, json } of manifests) {
      for (const [name, range] of [
        ...SECTIONS.map((section) => json[section]),
        isRecord(json.pnpm) && json.pnpm.overrides,
      ]
        .filter(isRecord)
        .flatMap(Object.entries)) {
        const linked = this.linkedBy(String(range), folder, manifests);
        if (linked) this.own.set(name, linked);
        else this.others.add(name);
      }
    }
  }

  /** Whether a module is from a package that is declared or installed, or comes with the platform or the loader. */
  isThirdParty(specifier: string): boolean {
    const name = packageOf(specifier);
    return !this.own.has(name) && (this.others.has(name) || isBuiltin(specifier) || LOADER_MODULE.test(name));
  }

  private linkedBy(range: string, folder: string, manifests: readonly Manifest[]): Manifest | undefined {
    const path = LOCAL_RANGE.exec(range)?.[1];
    if (path === undefined) return this.own.get(/^(?:workspace|npm):(@?[^@]+)@/.exec(range)?.[1] ?? "");
    const target = joinPath(folder, path).replace(/\/$/, "");
    return manifests.find((manifest) => manifest.folder === target);
  }
}
