import type { Node } from "@babel/types";
import { spelledFor, WHOLE, type ModuleImport } from "../parsed/module.ts";
import type { Script } from "./script.ts";
import { canonicalModule, isBundle, isCanModule, namespaceName, PACKAGE_OF, packageOf } from "../base/can-modules.ts";
import { canName } from "../link/evaluate.ts";
import { memoize } from "../base/memoize.ts";
import { externalSpecifier } from "../link/modules.ts";
import type { Project } from "./project.ts";
import { bindingOf, contains, parentOf } from "../syntax/nodes.ts";
import type { Binding } from "../syntax/scope.ts";
import { barrelImports, passOn } from "./barrels.ts";
import { writeImports, type NewImport } from "./import-edits.ts";

const capitalize = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

/** Whether most of a project's scripts take CanJS from `"can"`, and not from single packages. */
const prefersMainPackage = memoize((project: Project): boolean => {
  const modules = project.scripts.flatMap((script) =>
    script.imports.ofCan.slice(0, 1).map(({ specifier }) => canonicalModule(specifier)),
  );
  return modules.filter((module) => module === "can").length * 2 > modules.length;
});

/** Adds and removes a script's imports in its own module style. The edits are made once, when all transforms are done. */
export class Imports {
  /** The globals that new code may use, besides the platform's. */
  readonly newGlobals = new Set<string>();
  /** The names of `"can"` that new code uses. */
  readonly usedNames = new Set<string>();
  /** The paths of the project files that new code imports. */
  readonly newFiles: string[] = [];
  private readonly script: Script;
  private readonly added: NewImport[] = [];
  private readonly needed = new Set<Binding>();
  private readonly doubtful = new Set<Binding>();
  private readonly dropped = new Set<ModuleImport>();
  /** The specifiers that name project files, and so need no package. */
  private readonly ownModules = new Set<string>();
  private readonly movedTo: string[] = [];
  private model: Script | undefined;
  private transform = "";

  constructor(script: Script) {
    this.script = script;
  }

  /** Its imports of CanJS. */
  get ofCan(): ModuleImport[] {
    return importsOfCan(this.script);
  }

  /** Where the script imports nothing from CanJS, new imports look like those of this other script. */
  follow(model: Script): void {
    this.model ??= model;
  }

  /** An expression, valid at a node, for something that `"can"` exports. It is imported if need be. */
  use(name: string, at: Node): string {
    const { script } = this;
    this.usedNames.add(name);
    const visible = this.visibleAt(at, this.ofCan);
    const existing = visible.find(({ binding }) => canName(binding.identifier) === name);
    if (existing) return this.keep(existing.binding);
    const wish = name === "Reflect" ? "canReflect" : name;
    const passedOn = this.fromBarrel(name, wish, at);
    if (passedOn) return passedOn;

    const ofMain = visible.filter(({ record }) => canonicalModule(record.specifier) === "can");
    const named = ofMain.find(({ binding }) => canName(binding.identifier) !== "")?.record;
    const passedIn = script.lookUp("can", at);
    const namespace = named
      ? undefined
      : (ofMain[0]?.binding ??
        (passedIn?.kind === "param" && canName(passedIn.identifier) === "" ? passedIn : undefined));
    if (namespace) return `${this.keep(namespace)}.${namespaceName(name)}`;
    const usesGlobal = visible.length === 0 && script.globals.has("can");
    if (usesGlobal || script.module.format === "global") {
      this.newGlobals.add("can");
      return `can.${namespaceName(name)}`;
    }

    const example =
      named ?? visible[0]?.record ?? (this.model ?? script).imports.ofCan.find(({ names }) => names.length > 0);
    const isMain = example ? canonicalModule(example.specifier) === "can" : prefersMainPackage(script.project);
    const main = example && isMain ? example.specifier : "can";
    // Only the whole of CanJS has DeepObservable. A bundle is moved to that, and a module of the package is not.
    const isApart = name === "DeepObservable" && !isBundle(main) && /\/(core|ecosystem)\b/.test(main);
    const hasOwnPackage = !isMain || script.module.format === "amd" || isApart;
    const specifier = PACKAGE_OF[name];
    if (hasOwnPackage && specifier) return this.add({ specifier, imported: "default", into: undefined }, wish, at);
    return this.add({ specifier: main, imported: name, into: named }, wish, at);
  }

  /**
   * The local name, valid at a node, of any module's main export. It is imported if need be.
   * Undefined in a classic script, which cannot import.
   */
  module(specifier: string, wish: string, at: Node, imported = "default"): string | undefined {
    const { script } = this;
    const isWanted = (record: ModuleImport): boolean =>
      externalSpecifier(script, record.specifier) === canonicalModule(specifier);
    const existing = this.visibleAt(at, script.module.imports.filter(isWanted)).find(
      (one) =>
        one.imported === imported || (one.imported === WHOLE && imported === "default" && one.record.form !== "import"),
    );
    if (existing) return this.keep(existing.binding);
    return script.module.format === "global" ? undefined : this.add({ specifier, imported, into: undefined }, wish, at);
  }

  /**
   * An expression, valid at a node, for an export of a project file that may not exist yet. Without a name, the file is
   * only loaded. `local` is a name that another import gives up.
   */
  ofFile(file: { path: string; specifier: string }, name: string | undefined, at: Node, local?: string): string {
    const { script } = this;
    const records = script.module.imports.filter(
      ({ specifier }) =>
        specifier === file.specifier || script.project.resolve(script.file, specifier)?.path === file.path,
    );
    const specifier = records[0]?.specifier ?? file.specifier;
    this.ownModules.add(specifier);
    this.newFiles.push(file.path);
    if (name === undefined) {
      if (records.length === 0) this.load(specifier);
      return "";
    }
    const visible = this.visibleAt(at, records);
    const existing =
      visible.find(({ imported }) => imported === name) ?? visible.find(({ imported }) => imported === WHOLE);
    if (existing) return this.keep(existing.binding) + (existing.imported === WHOLE ? `.${name}` : "");
    for (const record of records) if (record.names.length === 0 && record.form !== "dynamic") this.remove(record);
    if (script.module.format === "amd")
      return `${this.add({ specifier, imported: "default", into: undefined }, "compat", at)}.${name}`;
    const wanted = { specifier, imported: name, into: visible[0]?.record };
    if (local === undefined) return this.add(wanted, name, at);
    if (!this.added.some((one) => one.local === local)) this.record({ ...wanted, local, at });
    return local;
  }

  /** Loads a module for its effects, unless it is loaded already. */
  load(specifier: string): void {
    const { script } = this;
    const module = canonicalModule(specifier);
    const isLoaded = [...script.module.imports.filter((one) => !this.dropped.has(one)), ...this.added].some(
      (one) => canonicalModule(one.specifier) === module,
    );
    if (!isLoaded && script.module.format !== "global")
      this.record({ specifier, imported: "default", local: undefined, into: undefined, at: script.program });
  }

  /** Removes an imported name, if none of its uses is left once all edits are made. */
  removeIfUnused(binding: Binding): void {
    if (this.script.isIgnored(binding.identifier)) return;
    this.transform ||= this.script.project.transform;
    this.doubtful.add(binding);
  }

  /** Removes an import that declares no name. */
  remove(record: ModuleImport): void {
    if (this.script.isIgnored(record.literal)) return;
    this.transform ||= this.script.project.transform;
    this.dropped.add(record);
  }

  /** Points an import at another module. */
  move(record: ModuleImport, specifier: string): void {
    const quote = this.script.source(record.literal).charAt(0);
    this.script.replace(record.literal, quote + spelledFor(record.node, specifier) + quote, { optional: true });
    this.movedTo.push(specifier);
    this.needPackage(specifier);
  }

  /** The modules outside the project that new imports name. */
  get newSpecifiers(): string[] {
    return [
      ...this.added.map(({ specifier }) => specifier).filter((one) => !this.ownModules.has(one)),
      ...this.movedTo,
    ];
  }

  get hasRequests(): boolean {
    return this.added.length + this.doubtful.size + this.dropped.size > 0;
  }

  /** Turns the requests into edits. `survives` tells whether a node is still in the output. */
  settle(survives: (node: Node) => boolean): void {
    const unused = [...this.doubtful].filter(
      (binding) => !this.needed.has(binding) && ![...binding.references, ...binding.writes].some(survives),
    );
    this.script.project.transform = this.transform;
    writeImports(this.script, this.added, new Set(unused.map((binding) => binding.identifier)), this.dropped);
  }

  private fromBarrel(name: string, wish: string, at: Node): string | undefined {
    const barrels = barrelImports(this.script);
    const visible = this.visibleAt(at, [...barrels.keys()]);
    const existing = visible.find(({ binding }) => canName(binding.identifier) === name);
    if (existing) return this.keep(existing.binding);
    const into = visible.find(({ record }) => passOn(barrels.get(record) as Script, name))?.record;
    if (!into) return undefined;
    this.ownModules.add(into.specifier);
    return this.add({ specifier: into.specifier, imported: name, into }, wish, at);
  }

  private visibleAt(
    at: Node,
    records: readonly ModuleImport[],
  ): { record: ModuleImport; imported: string; binding: Binding }[] {
    return records.flatMap((record) =>
      record.names.flatMap(({ local, imported }) => {
        const binding = bindingOf(local);
        const isType = [record.node, parentOf(local)].some(
          (node) => node && "importKind" in node && node.importKind === "type",
        );
        return binding && !isType && this.script.lookUp(local.name, at) === binding
          ? [{ record, imported, binding }]
          : [];
      }),
    );
  }

  private keep(binding: Binding): string {
    this.needed.add(binding);
    return binding.name;
  }

  private add(wanted: Pick<NewImport, "specifier" | "imported" | "into">, wish: string, at: Node): string {
    const { script } = this;
    const isFreeAt = (name: string): boolean => !script.lookUp(name, at) && !script.globals.has(name);
    const earlier = this.added.find(
      (one) =>
        one.specifier === wanted.specifier &&
        one.imported === wanted.imported &&
        one.local !== undefined &&
        isFreeAt(one.local) &&
        (!one.into || contains(script.scopeAt(one.into.node).node, at)),
    );
    if (earlier?.local) return earlier.local;
    const name = (wanted.imported === "default" && script.project.options.moduleToName[wanted.specifier]) || wish;
    // A name that only some inner function declares is still free here.
    const isOnlyInner =
      script.hasName(name) &&
      isFreeAt(name) &&
      script.bindings.some((binding) => binding.name === name) &&
      !this.added.some((one) => one.local === name);
    const local = isOnlyInner ? name : script.freshName(name, name.startsWith("can") ? name : `can${capitalize(name)}`);
    this.record({ specifier: wanted.specifier, imported: wanted.imported, local, into: wanted.into, at });
    return local;
  }

  private record(added: NewImport): void {
    this.transform ||= this.script.project.transform;
    this.added.push(added);
    if (!this.ownModules.has(added.specifier)) this.needPackage(added.specifier);
  }

  private needPackage(specifier: string): void {
    if (!isBundle(specifier) && /^[\w@]/.test(specifier)) this.script.file.changes.packages.add(packageOf(specifier));
  }
}

const importsOfCan = memoize((script: Script) =>
  script.module.imports.filter(({ specifier }) => isCanModule(externalSpecifier(script, specifier) ?? "")),
);
