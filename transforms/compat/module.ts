import {
  append,
  isBundle,
  isGenerated,
  isRecord,
  memoize,
  packageOf,
  type Manifest,
  type Project,
  type Script,
} from "../../src/authoring.ts";
import { bundleSpecifier, dialectOf, dialectOfModule, importsMainPackage, type Dialect } from "./dialect.ts";
import { GLOBAL_SCRIPT } from "./global-script.ts";
import { moduleText, type ModuleForm } from "./module-text.ts";
import type { Part } from "./part.ts";
import { extensionFor, folderFor, importedExtension, mostOf, specifierFor } from "./placement.ts";
import { holdsPart } from "./restyle.ts";

/** These load ES modules, CommonJS and AMD into one another. */
const MIXES_FORMATS = /^(steal|steal-tools|webpack|parcel|parcel-bundler|esbuild|@rspack\/core)$/;

/** Its code patches CanJS and has no types, so it is exempt from the checkers that a package uses. */
const DIRECTIVES: [tool: RegExp, comment: string][] = [
  [/^(eslint|standard|semistandard|xo)$/, "/* eslint-disable */"],
  [/^jshint$/, "// jshint ignore: start"],
  [/^typescript$/, "// @ts-nocheck"],
];

const dependsOn = ({ json }: Manifest, names: RegExp): boolean =>
  [json.dependencies, json.devDependencies]
    .filter(isRecord)
    .some((all) => Object.keys(all).some((name) => names.test(name)));

interface Package {
  manifest: Manifest;
  /** Its scripts that import CanJS, and could import a module. */
  users: { script: Script; dialect: Dialect }[];
  modules: CompatModule[];
}

/** One package's compatibility module, and the parts that this step wants in it. */
export class CompatModule {
  readonly path: string;
  readonly dialect: Dialect;
  private readonly project: Project;
  private readonly manifest: Manifest;
  private readonly users: readonly Script[];
  private readonly existing: Script | undefined;
  private readonly parts = new Map<string, Part>();
  private readonly usualExtension: string | undefined;

  constructor(project: Project, path: string, dialect: Dialect, users: readonly Script[], existing?: Script) {
    this.project = project;
    this.manifest = project.manifestOf(path);
    this.path = path;
    this.dialect = dialect;
    this.users = users;
    this.existing = existing;
    this.usualExtension = importedExtension(users);
  }

  specifierFrom(script: Script): string {
    return specifierFor(script, this.path, script.module.format === "amd" ? "amd" : "esm", this.usualExtension);
  }

  add(part: Part, user: Script): void {
    const { project } = this;
    const { transform } = project;
    if (this.parts.size === 0) project.finishers.push(() => this.write(transform, this.users[0] ?? user));
    if (!this.parts.has(part.name)) this.parts.set(part.name, part);
  }

  has(part: Part): boolean {
    return this.parts.has(part.name) || (this.existing !== undefined && holdsPart(this.existing, part));
  }

  private form(model: Script): ModuleForm {
    const { project, users, existing, dialect, path } = this;
    const { format, bundle } = dialect;
    const wantsMain =
      (existing && importsMainPackage(existing)) ?? mostOf(users, (one) => importsMainPackage(one) === true);
    // Before CanJS 5, "can" has no names to import.
    const canUseMain = format !== "amd" && project.version >= 5;
    const tools = [this.manifest, project.manifestOf(`${project.root}/package.json`)];
    const isUsed = (tool: RegExp) =>
      tools.some((one) => dependsOn(one, tool)) || (path.endsWith("ts") && tool.test("typescript"));
    return {
      format,
      main: bundle !== undefined ? bundleSpecifier(bundle, path) : wantsMain && canUseMain ? "can" : undefined,
      style: model.style,
      lineBreak: model.file.lineBreak,
      directives: DIRECTIVES.filter(([tool]) => isUsed(tool)).map(([, comment]) => comment),
    };
  }

  private write(transform: string, fallback: Script): void {
    // The longest script shows most of the project's style.
    const size = ({ region, file }: Script): number => (file.isPage ? 0 : region.end - region.start);
    const model =
      this.existing ?? this.users.reduce((longest, one) => (size(one) > size(longest) ? one : longest), fallback);
    const { text, specifiers } = moduleText([...this.parts.values()], this.form(model), this.existing);
    if (text === this.existing?.text) return;
    this.project.transform = transform;
    this.project.write({ path: this.path, text, packages: specifiers.filter((one) => !isBundle(one)).map(packageOf) });
  }
}

const packagesOf = memoize((project: Project): Map<string, Package> => {
  const users = new Map<string, Package["users"]>();
  for (const script of project.scripts) {
    const dialect = script.imports.ofCan.length > 0 ? dialectOf(script) : undefined;
    if (dialect) append(users, project.manifestOf(script.file.path).folder, { script, dialect });
  }
  const packages = new Map<string, Package>();
  for (const [folder, some] of users)
    packages.set(folder, { manifest: project.manifestOf(`${folder}/package.json`), users: some, modules: [] });
  for (const { path, text } of project.sources.values()) {
    const owner =
      isGenerated(text) && !path.endsWith(GLOBAL_SCRIPT) ? packages.get(project.manifestOf(path).folder) : undefined;
    const existing = owner && project.fileAt(path)?.scripts[0];
    if (!owner || !existing) continue;
    const dialect = dialectOfModule(existing, path);
    owner.modules.push(new CompatModule(project, path, dialect, usersOf(owner, dialect), existing));
  }
  return packages;
});

const canLoad = ({ manifest }: Package, user: Dialect, module: Dialect): boolean =>
  user.bundle === module.bundle && (user.format === module.format || dependsOn(manifest, MIXES_FORMATS));

const usersOf = (owner: Package, dialect: Dialect): Script[] =>
  owner.users.filter((user) => canLoad(owner, user.dialect, dialect)).map(({ script }) => script);

function newModule(owner: Package, asker: Script, own: Dialect): CompatModule {
  const { project } = asker;
  const others = usersOf(owner, own);
  const users = others.length > 0 ? others : [asker];
  const format = (["esm", "commonjs", "amd"] as const).find((one) =>
    mostOf(users, ({ module }) => module.format === one),
  );
  const [stem, extension] = [`${folderFor(users, owner.manifest)}/can-compat`, extensionFor(users)];
  // An import without an extension must not find another file first.
  const isFree = (name: string): boolean =>
    [extension, ".js", ".ts"].every(
      (one) => project.canCreate(name + one) && !owner.modules.some(({ path }) => path === name + one),
    );
  let name = stem;
  for (let number = 2; !isFree(name); number++) name = `${stem}-${number}`;
  const module = new CompatModule(project, name + extension, { ...own, format: format ?? own.format }, users);
  owner.modules.push(module);
  return module;
}

/**
 * The module that serves a script; undefined where nothing can be imported. A package has one, unless its scripts
 * load different copies of CanJS, or are in formats that cannot load each other.
 */
export const moduleFor = memoize((script: Script): CompatModule | undefined => {
  const { project, file } = script;
  const own = project.isLoose ? undefined : dialectOf(script);
  const owner = own && packagesOf(project).get(project.manifestOf(file.path).folder);
  if (!own || !owner) return undefined;
  const isBundled =
    script.imports.ofCan.length === 0 && mostOf(owner.users, ({ dialect }) => dialect.bundle !== undefined);
  // A script that imports no CanJS does not show which bundle its page loads.
  if (isBundled && new Set(owner.users.map(({ dialect }) => dialect.bundle)).size > 1) return undefined;
  const dialect = isBundled ? { ...own, bundle: owner.users[0]?.dialect.bundle } : own;
  return owner.modules.find((module) => canLoad(owner, dialect, module.dialect)) ?? newModule(owner, script, dialect);
});
