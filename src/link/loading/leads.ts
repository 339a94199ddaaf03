import { posix } from "node:path";
import { isAddress, isBundle, isCanModule, packageOf } from "../../base/can-modules.ts";
import { isModuleKind, isInertFile, kindOfFile } from "../../base/file-kinds.ts";
import { isPattern, isRelative, type Load } from "../../base/loading.ts";
import type { SourceFile } from "../../base/types.ts";
import { folderOf, joinPath } from "./file-index.ts";
import { Likeness } from "./likeness.ts";
import type { Resolver } from "./resolve.ts";
import { Settings } from "./settings.ts";
import { mainOf, plainName } from "./steal-names.ts";

/** Where a load leads. */
export interface Lead {
  /**
   * - `found`: to this file
   * - `outside`: to a package, an address or something that holds no code
   * - `likely`: it does not resolve, and resembles these modules, if any
   * - `faint`: it shares only a word with them, or stands beside them in some settings
   * - `anywhere`: to the project, and nothing says where
   */
  kind: "found" | "outside" | "likely" | "faint" | "anywhere";
  paths: readonly string[];
}

const OUTSIDE: Lead = { kind: "outside", paths: [] };
const ANYWHERE: Lead = { kind: "anywhere", paths: [] };

const PACKAGE_NAME = /^(?:@[\w.-]+\/)?[a-z\d][\w.-]*$/;
const FOREIGN_PATH = /^(?:node|data|blob|npm|jsr|file):|(?:^|\/)(?:node_modules|bower_components|jspm_packages)\//;

const segmentsOf = (name: string): string[] => name.split("/").filter((segment) => /\w/.test(segment));
const withoutSigil = (name: string): string => name.replace(/^[^\w*]+/, "");
const wordsOf = (name: string): string[] => posix.parse(name).name.match(/[A-Z]?[a-z\d]{2,}/g) ?? [];
const hasWord = (pattern: string): boolean => /\w/.test(pattern.replace(/\.\w+$/, ""));

const namesOf = ({ takes = [], locals = [] }: Load): string[] => [...takes, ...locals];

function mayBeCode(name: string): boolean {
  if (name === "" || isAddress(name) || isBundle(name) || isCanModule(name) || FOREIGN_PATH.test(name)) return false;
  return !isInertFile(name) && !/\.(stache|mustache|ejs|html?)$/.test(name);
}

/** webpack and RequireJS name a loader before the module, and StealJS after it. */
function moduleName(specifier: string): string {
  const [first = "", ...others] = specifier.split("!").map(plainName);
  return (/[./]/.test(first) ? first : others.at(-1)) || first;
}

/** Follows a load, or works out which modules it could mean. */
export class Leads {
  private readonly resolver: Resolver;
  private readonly files: readonly SourceFile[];
  private readonly known = new Map<Load, Lead>();
  private knownLikeness: Likeness | undefined;
  private knownSettings: Settings | undefined;

  constructor(files: readonly SourceFile[], resolver: Resolver) {
    this.files = files;
    this.resolver = resolver;
  }

  private get likeness(): Likeness {
    return (this.knownLikeness ??= new Likeness(this.files));
  }

  /** The modules that the project's settings seem to give a name to. */
  modulesCalled(name: string): readonly string[] {
    return (this.knownSettings ??= new Settings(this.files, this.resolver, this.likeness)).modulesBeside(name);
  }

  of(from: string, load: Load): Lead {
    let lead = this.known.get(load);
    if (!lead) this.known.set(load, (lead = this.follow(from, load)));
    return lead;
  }

  private follow(from: string, load: Load): Lead {
    const { specifier, kind } = load;
    const path = isPattern(specifier) ? undefined : this.resolve(from, load);
    if (path !== undefined)
      return kind === "mention" && !isModuleKind(kindOfFile(path)) ? OUTSIDE : { kind: "found", paths: [path] };
    const name = moduleName(specifier);
    if (kind === "address" || !mayBeCode(name)) return OUTSIDE;
    if (this.resolver.packages.isThirdParty(name)) return this.behindPackage(name, load);
    if (kind === "mention")
      return isPattern(name) && isRelative(name) && hasWord(name) ? this.ofPattern(from, name) : OUTSIDE;
    if (!isPattern(name)) return this.ofName(from, name, load);
    const lead = this.ofPattern(from, name);
    const { filter } = load;
    if (!filter || !isRelative(name)) return lead;
    const folder = joinPath(folderOf(from), posix.dirname(name));
    return { ...lead, paths: lead.paths.filter((one) => filter.test(`./${posix.relative(folder, one)}`)) };
  }

  private resolve(from: string, { specifier, kind }: Load): string | undefined {
    const { resolver } = this;
    // Without its extension, such a string is far more often the address of a service.
    if (kind === "mention" && specifier.startsWith("/") && !specifier.endsWith("js")) return undefined;
    const mayStartAtPage = kind === "address" || kindOfFile(from) === "html";
    return resolver.resolve(from, specifier) ?? (mayStartAtPage ? resolver.resolve(from, `./${specifier}`) : undefined);
  }

  /** A build can put a module in a package's place. That counts where settings and the imported name both say so. */
  private behindPackage(name: string, load: Load): Lead {
    const names = namesOf(load).filter((one) => /^[A-Z]/.test(one));
    const definers = names.length > 0 ? this.likeness.defining(names) : [];
    const paths = definers.filter((path) => this.modulesCalled(name).includes(path));
    return paths.length > 0 ? { kind: "faint", paths } : OUTSIDE;
  }

  private ofPattern(from: string, pattern: string): Lead {
    const { likeness } = this;
    if (isRelative(pattern)) return { kind: "likely", paths: likeness.matching(joinPath(folderOf(from), pattern)) };
    // Its first segment may be an alias.
    const tails = [withoutSigil(pattern), pattern.slice(pattern.indexOf("/") + 1)].filter(hasWord);
    const paths = tails.map((tail) => likeness.matching(tail)).find(({ length }) => length > 0);
    if (paths) return { kind: "likely", paths: this.nearest(from, pattern, paths) };
    return tails.length < 2 ? ANYWHERE : { kind: "likely", paths: [] };
  }

  /** A build can lay several folders over each other, or choose among `a.web.js` and `a.test.js`. */
  private ofPath(from: string, name: string, load: Load): Lead {
    const behindLoader = this.resolver.resolve(from, name);
    if (behindLoader) return { kind: "likely", paths: [behindLoader] };
    const written = segmentsOf(name);
    const alike = this.likeness.endingIn(segmentsOf(joinPath(folderOf(from), name)), Math.max(written.length, 2));
    if (alike.length > 0) return { kind: "likely", paths: this.nearest(from, name, alike) };
    const folder = folderOf(joinPath(folderOf(from), name));
    const beside = this.likeness.inFolder(folder, wordsOf(name));
    const paths = [
      ...this.likeness.endingIn(written, written.length),
      ...beside,
      ...this.modulesCalled(posix.parse(name).name),
      ...this.likeness.defining(namesOf(load)),
    ];
    return { kind: "faint", paths: this.nearest(from, name, [...new Set(paths)]) };
  }

  private ofName(from: string, name: string, load: Load): Lead {
    const { likeness, resolver } = this;
    const segments = segmentsOf(name);
    if (isRelative(name)) return this.ofPath(from, name, load);
    const packageName = packageOf(name);
    const manifest = resolver.packages.own.get(packageName);
    if (manifest) {
      // It names what a build makes of the package's sources.
      const inner = name === packageName ? posix.basename(mainOf(manifest)) : name.slice(packageName.length);
      const isInside = (path: string): boolean => resolver.index.manifestAt(folderOf(path)) === manifest;
      const alike = likeness.endingIn(segmentsOf(inner).slice(-1)).filter(isInside);
      const isWhole = alike.length === 0 && name === packageName;
      return { kind: "likely", paths: isWhole ? likeness.matching(`${manifest.folder}/**`).filter(isInside) : alike };
    }
    const byPath = likeness.endingIn(segments.length > 1 ? segments.slice(1) : segments.map(withoutSigil));
    const byName = likeness.defining(namesOf(load));
    // What has the shape of a package's name most often is one, so a shared word or name counts for little.
    const mayBePackage = PACKAGE_NAME.test(packageName);
    const likely = [...byPath, ...(mayBePackage ? [] : byName)];
    if (likely.length > 0) return { kind: "likely", paths: this.nearest(from, name, [...new Set(likely)]) };
    const called = [...new Set([name, packageName, ...segments.slice(-1)])].flatMap((one) => this.modulesCalled(one));
    if (called.length > 0) return { kind: "faint", paths: called };
    if (!mayBePackage) return ANYWHERE;
    const byWord = wordsOf(name).flatMap((word) => likeness.endingIn([word]));
    return { kind: "faint", paths: this.nearest(from, name, byName.length > 0 ? byName : byWord) };
  }

  /** Those in the file's own package or in one that the specifier hints at; failing that, all. */
  private nearest(from: string, name: string, paths: readonly string[]): readonly string[] {
    const { index } = this.resolver;
    const packageAt = (path: string): string => index.manifestAt(folderOf(path)).folder;
    const hints = segmentsOf(name).map(withoutSigil);
    const own = packageAt(from);
    const near = paths.filter((path) => packageAt(path) === own || hints.includes(posix.basename(packageAt(path))));
    return near.length > 0 ? near : paths;
  }
}
