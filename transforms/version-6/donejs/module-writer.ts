// Writes the statements of a new module, in the manner of the project's own.
import {
  canonicalModule,
  dependsOn,
  escapeFor,
  isBindingName,
  memoize,
  PACKAGE_OF,
  type Project,
  type ProjectFile,
  type Script,
  type Style,
} from "../../../src/authoring.ts";

const DEFAULT_STYLE = { quote: '"', semi: ";", trailingComma: "", bracePadding: " " };

const usersOfCan = memoize((project: Project) =>
  project.scripts.filter(({ file, imports }) => !file.isPage && imports.ofCan.length > 0),
);

export class ModuleWriter {
  readonly style: Pick<Style, "indent" | keyof typeof DEFAULT_STYLE>;
  readonly isCommonJs: boolean;
  /** Whether CanJS is taken from `"can"`, and not from single packages. */
  readonly usesMainPackage: boolean;
  private readonly names = new Set<string>();
  private readonly scripts: readonly Script[];

  /** `scripts` are those whose code it will hold. `model` is one to look like if there are none. */
  constructor(file: ProjectFile, scripts: readonly Script[], model?: Script) {
    const { project } = file;
    const manifest = project.manifestOf(file.path);
    const nearby = usersOfCan(project).find((one) => project.manifestOf(one.file.path).folder === manifest.folder);
    const examples = [...scripts, model ?? [], nearby ?? []].flat();
    const [firstImport] = examples.flatMap(({ imports }) => imports.ofCan.filter(({ names }) => names.length > 0));
    const [quoting = examples[0]] = examples.filter((script) => script.nodes("StringLiteral").length > 0);
    const isIndented = (script: Script): boolean => /\{\s*\n/.test(script.source(script.region));
    const indented = [...scripts, model ?? []].flat().find(isIndented);
    const indent = indented?.style.indent ?? /^[ \t]+(?=<)/m.exec(file.text)?.[0] ?? "  ";
    const style = quoting?.style ?? DEFAULT_STYLE;
    // The new lines stand beside the imports, which are often quoted differently from the rest.
    const [imported] = quoting?.module.imports ?? [];
    this.style = { ...style, indent, quote: (imported && quoting?.source(imported.literal).charAt(0)) ?? style.quote };
    this.scripts = scripts;
    this.isCommonJs = scripts[0]?.module.format === "commonjs";
    this.usesMainPackage = firstImport ? canonicalModule(firstImport.specifier) === "can" : dependsOn(manifest, "can");
  }

  /** Claims a name that the module's code does not use: the first free wish, else the last one with a number. */
  freshName(...wishes: string[]): string {
    const stem = wishes.findLast(isBindingName) ?? "value";
    const isTaken = (name: string): boolean =>
      this.names.has(name) || this.scripts.some((one) => one.globals.has(name) || one.lookUp(name, one.program));
    let name = wishes.find((wish) => isBindingName(wish) && !isTaken(wish)) ?? stem;
    for (let number = 2; isTaken(name); number++) name = stem + number;
    this.names.add(name);
    return name;
  }

  quote(text: string): string {
    const { quote } = this.style;
    return quote + escapeFor(quote, text) + quote;
  }

  statement(text: string): string {
    return text + this.style.semi;
  }

  /** Declares a constant, as the module's format allows. */
  declaration(name: string): string {
    const isOld = this.scripts.some((one) => one.nodes("VariableDeclaration").some(({ kind }) => kind === "var"));
    return `${this.isCommonJs && isOld ? "var" : "const"} ${name} = `;
  }

  /** Imports a module as `local`, which may start with `* as`, or else for its effects. */
  import(specifier: string, local?: string): string {
    const name = this.quote(specifier);
    if (!this.isCommonJs) return this.statement(`import ${local ? `${local} from ` : ""}${name}`);
    return this.statement(`${local ? this.declaration(local) : ""}require(${name})`);
  }

  /** Imports what `"can"` exports under some names, each with its local name. */
  importsOfCan(names: readonly [exported: string, local: string][]): string[] {
    if (!this.usesMainPackage) return names.map(([name, local]) => this.import(PACKAGE_OF[name] ?? name, local));
    const main = this.quote("can");
    if (this.isCommonJs)
      return names.map(([name, local]) => this.statement(`${this.declaration(local)}require(${main}).${name}`));
    return [this.statement(`import ${this.aliases(names)} from ${main}`)];
  }

  /** `{ a, b as c }` */
  aliases(pairs: readonly (readonly [string, string])[]): string {
    const { bracePadding } = this.style;
    const items = pairs.map(([name, alias]) => (name === alias ? name : `${name} as ${alias}`));
    return `{${bracePadding}${items.join(", ")}${bracePadding}}`;
  }
}

/** A module's text from its paragraphs, which are lists of lines. */
export const moduleText = (...paragraphs: readonly (readonly string[])[]): string =>
  `${paragraphs
    .map((lines) => lines.filter(Boolean).join("\n"))
    .filter(Boolean)
    .join("\n\n")}\n`;

export const withLineBreaksOf = ({ lineBreak }: ProjectFile, text: string): string => text.replaceAll("\n", lineBreak);
