// Writes the module that takes a `.component` file's place, and the files that it imports.
import { posix } from "node:path";
import {
  attributeValue,
  canName,
  isCanModule,
  literalOf,
  startOf,
  type ProjectFile,
  type Range,
  type Script,
} from "../../../src/authoring.ts";
import { styleText, viewText } from "./component-assets.ts";
import { definitionOf } from "./component-definition.ts";
import { exportsNeeded } from "./component-exports.ts";
import { SCRIPT_PARTS, type ComponentFile, type Part, type ScriptPartName } from "./component-parts.ts";
import { ModuleWriter, moduleText, withLineBreaksOf } from "./module-writer.ts";
import { canBeModule, firstSuffix, movesOf, stemOf, type Move } from "./moves.ts";
import { renamesIn, stepsOutOfPartFolder } from "./renaming.ts";
import { canJoin, mainExport, mergePart, scriptText } from "./script-parts.ts";
import { needStealStache } from "./steal-plugins.ts";
import { excerpt, trimLines, type TextChange } from "./text.ts";

const OPTION_OF: Record<ScriptPartName, string> = {
  "view-model": "ViewModel",
  events: "events",
  helpers: "helpers",
  "simple-helpers": "simpleHelpers",
};

/** The scripts whose code moves into the module itself. */
function joinedScripts({ parts }: ComponentFile): Script[] {
  const joined: Script[] = [];
  for (const name of SCRIPT_PARTS) {
    const { from, scripts: [script, ...more] = [] } = parts.get(name) ?? {};
    const code = joined.filter(({ program }) => program.body.length > 0);
    if (script && !from && more.length === 0 && canJoin(script, code)) joined.push(script);
  }
  return joined;
}

export class Split {
  private readonly file: ProjectFile;
  private readonly component: ComponentFile;
  private readonly move: Move;
  private readonly joined: Script[];
  private readonly writer: ModuleWriter;
  private readonly changes: TextChange[];
  private readonly exports: string[];
  private readonly imports: string[] = [];
  private readonly bodies: string[] = [];
  private readonly options = new Map<string, string>();

  constructor(file: ProjectFile, component: ComponentFile, move: Move) {
    this.file = file;
    this.component = component;
    this.move = move;
    this.joined = joinedScripts(component);
    const code = this.joined.filter(({ program }) => program.body.length > 0);
    this.writer = new ModuleWriter(file, code, file.scripts[0]);
    this.changes = [...renamesIn(file), ...stepsOutOfPartFolder(file)];
    this.exports = exportsNeeded(file, move);
  }

  write(): void {
    const { file, writer, component } = this;
    const base = this.importComponent();
    const view = writer.freshName("view", "template");
    this.options.set("tag", writer.quote(component.tag));
    if (component.parts.has("view")) this.options.set("view", view);
    for (const name of SCRIPT_PARTS) this.addScriptPart(name);
    if (component.leaksScope) this.options.set("leakScope", "true");
    this.imports.push(...component.imports.map((range) => writer.import(this.source(range))));

    const assets = [this.importView(view), this.importStyle()];
    // A style wins over those that are loaded before it, so it stays behind any that the view may load.
    this.imports.push(...(this.viewLoadsMore() ? assets : assets.reverse()));
    const { options, exports } = this;
    const definition = definitionOf(writer, {
      base,
      tag: component.tag,
      options,
      exports,
      hasPlainViewModel: this.hasPlainViewModel(),
    });
    const paragraphs = [this.remarks(), this.imports, ...this.bodies.map((body) => [body]), ...definition];
    file.createFile(this.move.path, withLineBreaksOf(file, moduleText(...paragraphs)), needStealStache(file));
    file.delete();
  }

  private source(range: Range): string {
    return excerpt(this.file.text, range, { changes: this.changes });
  }

  /** Creates a file beside the module, and returns the name to import it by. */
  private createBeside(ending: string, text: string): string {
    const { file } = this;
    const stem = stemOf(this.move.path) + stemOf(ending);
    const extension = posix.extname(`x${ending}`);
    const modules = new Set([...movesOf(file.project).values()].map(({ path }) => path));
    const isFree = (suffix: string): boolean =>
      extension === ".js"
        ? canBeModule(file, stem + suffix) && !modules.has(`${stem}${suffix}.js`)
        : file.project.canCreate(stem + suffix + extension);
    const path = stem + firstSuffix("component", isFree) + extension;
    file.createFile(path, withLineBreaksOf(file, text));
    return `./${posix.basename(path, ".js")}`;
  }

  /** Returns the local name of Component, which joins an import of `"can"` if there is one. */
  private importComponent(): string {
    const { writer } = this;
    const records = this.joined.flatMap(({ imports }) => imports.ofCan).filter(({ form }) => form === "import");
    const imported = records.flatMap(({ names }) => names).find(({ local }) => canName(local) === "Component");
    if (imported) return imported.local.name;
    const name = writer.freshName("Component");
    const [first] =
      this.joined[0]?.nodes("ImportDeclaration").find(({ source }) => source.value === "can")?.specifiers ?? [];
    const isOnOneLine = first && !/\n\s*$/.test(this.file.text.slice(startOf(first) - 20, startOf(first)));
    if (first?.type === "ImportSpecifier" && name === "Component" && isOnOneLine)
      this.changes.push({ start: startOf(first), end: startOf(first), text: `${name}, ` });
    else this.imports.push(...writer.importsOfCan([["Component", name]]));
    return name;
  }

  private addScriptPart(name: ScriptPartName): void {
    const part = this.component.parts.get(name);
    if (!part) return;
    const option = OPTION_OF[name];
    const [script] = part.scripts;
    let value: string | undefined;
    if (script && this.joined.includes(script)) {
      const merged = mergePart(script, {
        writer: this.writer,
        earlier: this.joined.slice(0, this.joined.indexOf(script)),
        changes: this.changes,
        wish: option,
        needsName:
          name === "view-model" && !this.hasPlainViewModel() && this.exports.some((one) => one !== "Component"),
      });
      this.imports.push(merged.head);
      this.bodies.push(merged.body);
      value = merged.value;
    } else {
      value = this.writer.freshName(option);
      this.imports.push(this.importPart(name, part, value));
    }
    if (value !== undefined) this.options.set(option, value);
  }

  /** The plugin took a module without a default export whole. */
  private importPart(name: ScriptPartName, { from, scripts }: Part, local: string): string {
    const { file, writer } = this;
    const specifier = from
      ? this.source(from)
      : this.createBeside(`-${name}.js`, moduleText(...scripts.map((script) => [scriptText(script, this.changes)])));
    const own = from ? (file.project.resolve(file, specifier)?.scripts ?? []) : scripts;
    const isEsm = own.some(({ module }) => module.format === "esm");
    const hasDefault = own.some(
      (script) => mainExport(script) ?? script.module.reexports.some(({ exported }) => exported === "default"),
    );
    if (!writer.isCommonJs) return writer.import(specifier, isEsm && !hasDefault ? `* as ${local}` : local);
    return writer
      .import(specifier, local)
      .replace(/\);?$/, (end) => (isEsm && hasDefault ? `).default${end.slice(1)}` : end));
  }

  private importView(local: string): string {
    const part = this.component.parts.get("view");
    if (!part) return "";
    const specifier = part.from
      ? this.source(part.from)
      : this.createBeside(".stache", viewText(this.file, this.component, part, this.changes));
    return this.writer.import(specifier, local);
  }

  private importStyle(): string {
    const { file, component, writer } = this;
    const part = component.parts.get("style");
    if (!part) return "";
    const text = (): string => styleText(file, component, part, writer.style.indent);
    return writer.import(part.from ? this.source(part.from) : this.createBeside(`.${component.styleType}`, text()));
  }

  private viewLoadsMore(): boolean {
    const loads = this.file.ownTemplates.flatMap(({ elements, text }) =>
      elements.flatMap((element) => (element.name === "can-import" && attributeValue(text, element, "from")) || []),
    );
    return this.component.parts.get("view")?.from !== undefined || !loads.every(isCanModule);
  }

  private remarks(): string[] {
    return this.component.remarks.flatMap((range) => {
      const text = this.source(range).replace(/^\s*(<!--|\{\{!-*)([^]*?)(-->|-*\}\})\s*$/, "$2");
      return trimLines(text)
        .trimStart()
        .split(/[\n\u2028\u2029]/)
        .map((line) => `// ${line}`.trimEnd());
    });
  }

  /** Component makes a class of a plain object. */
  private hasPlainViewModel(): boolean {
    const [script] = this.component.parts.get("view-model")?.scripts ?? [];
    return script !== undefined && literalOf(mainExport(script))?.type === "ObjectExpression";
  }
}
