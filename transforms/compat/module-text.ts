import {
  COMPAT_SIGNATURE,
  endOf,
  lineEnd,
  lineStart,
  PACKAGE_OF,
  parentOf,
  startOf,
  statementOf,
  WHOLE,
  type ParsedScript,
  type Style,
} from "../../src/authoring.ts";
import type { Format } from "./dialect.ts";
import { withNeeds, type Part } from "./part.ts";
import { commentLines, holdsPart, restyle, topBlockOf } from "./restyle.ts";

/** How a module is to be written. */
export interface ModuleForm {
  format: Format;
  /** The module that CanJS's names come from; undefined to take each from its own package. */
  main: string | undefined;
  style: Style;
  lineBreak: string;
  /** Comments that keep the project's checkers off it. */
  directives: readonly string[];
}

interface Import {
  specifier: string;
  /** Undefined for the module's main export. */
  imported: string | undefined;
  local: string;
}

const INTRODUCTION =
  "It keeps the app behaving as it did on its earlier CanJS. It is yours to edit: a later run only adds the parts that are missing.";

/** The imports that new parts need, beside those that a module has. */
class ModuleImports {
  readonly added: Import[] = [];
  private readonly module: ParsedScript | undefined;
  private readonly taken: Set<string>;

  constructor(module: ParsedScript | undefined, parts: readonly Part[]) {
    this.module = module;
    const top = module && topBlockOf(module).scopeNode;
    const declared = module?.bindings.filter(({ scope }) => scope.node === top) ?? [];
    this.taken = new Set([...declared, ...parts].map(({ name }) => name));
  }

  nameOf(specifier: string, imported: string | undefined, wish: string): string {
    const isWanted = (name: string) => (imported ? name === imported : name === "default" || name === WHOLE);
    const existing = this.module?.module.imports
      .flatMap((record) => (record.specifier === specifier ? record.names : []))
      .find((one) => isWanted(one.imported));
    const earlier = this.added.find((one) => one.specifier === specifier && one.imported === imported);
    const known = existing?.local.name ?? earlier?.local;
    if (known !== undefined) return known;
    let local = wish;
    for (let number = 2; this.taken.has(local); number++) local = wish + number;
    this.taken.add(local);
    this.added.push({ specifier, imported, local });
    return local;
  }
}

function importLines(imports: readonly Import[], { format, style }: ModuleForm): string[] {
  const { quote, semi, bracePadding } = style;
  const line = (names: string, specifier: string): string => {
    const source = quote + specifier.replace(/["'\\]/g, "\\$&") + quote;
    return (format === "esm" ? `import ${names} from ${source}` : `const ${names} = require(${source})`) + semi;
  };
  const named = imports.filter(({ imported }) => imported !== undefined);
  const names = named
    .map(({ imported, local }) =>
      imported === local ? local : `${imported}${format === "esm" ? " as" : ":"} ${local}`,
    )
    .sort();
  return [
    ...named.slice(0, 1).map(({ specifier }) => line(`{${bracePadding}${names.join(", ")}${bracePadding}}`, specifier)),
    ...imports
      .filter(({ imported }) => imported === undefined)
      .sort((a, b) => (a.specifier < b.specifier ? -1 : 1))
      .map(({ local, specifier }) => line(local, specifier)),
  ];
}

function partText(part: Part, imports: ModuleImports, { format, main, style }: ModuleForm): string {
  const isExported = part.kind === "helper";
  const text = restyle(part, style, {
    ofCan(name) {
      const wish = name === "Reflect" ? "canReflect" : name;
      return main ? imports.nameOf(main, name, wish) : imports.nameOf(PACKAGE_OF[name] as string, undefined, wish);
    },
    ofModule: (specifier, wish) => imports.nameOf(specifier, undefined, wish),
    ofPart: ({ name }) => name,
    prefix: isExported && format === "esm" ? "export " : "",
  });
  return isExported && format !== "esm" ? `${text}\nexports.${part.name} = ${part.name}${style.semi}` : text;
}

/** The end of the line below which new imports go: that of the last import, else of the wrapper or the header. */
function importsEnd(module: ParsedScript): number {
  const { text, program } = module;
  const { block } = topBlockOf(module);
  const last = module.module.imports.map(({ node }) => statementOf(node)).findLast((node) => parentOf(node) === block);
  if (last || block !== program) return lineEnd(text, last ? endOf(last) : startOf(block));
  const firstStatement = program.body[0] ? startOf(program.body[0]) : text.length;
  const blankLine = text.search(/\r?\n[ \t]*\r?\n/);
  return blankLine >= 0 && blankLine < firstStatement
    ? blankLine
    : lineEnd(text, Math.max(lineStart(text, firstStatement) - 1, 0));
}

const ORDER = { repair: 0, internal: 1, helper: 2 };

/**
 * The text of a module that holds some parts, and the modules that they newly import. All of `existing` stays:
 * imports are added below its own, and parts at its end.
 */
export function moduleText(
  wanted: readonly Part[],
  form: ModuleForm,
  existing: ParsedScript | undefined,
): { text: string; specifiers: string[] } {
  const sorted = wanted.toSorted((a, b) => ORDER[a.kind] - ORDER[b.kind] || (a.name < b.name ? -1 : 1));
  const missing = withNeeds(sorted.filter((part) => !existing || !holdsPart(existing, part))).filter(
    (part) => !existing || !holdsPart(existing, part),
  );
  const imports = new ModuleImports(existing, missing);
  const parts = missing.map((part) => partText(part, imports, form));
  const lines = importLines(imports.added, form);
  const specifiers = imports.added.map(({ specifier }) => specifier);
  const laidOut = (text: string): string =>
    text.replace(/^\t+/gm, (tabs) => form.style.indent.repeat(tabs.length)).replaceAll("\n", form.lineBreak);
  const inBlock = (text: string): string => laidOut(form.format === "amd" ? text.replace(/^(?=.)/gm, "\t") : text);

  if (!existing) {
    const header = [`// ${COMPAT_SIGNATURE}.`, ...commentLines(INTRODUCTION), ...form.directives, "", ""].join("\n");
    const body = inBlock(`${[lines.join("\n"), ...parts].filter(Boolean).join("\n\n")}\n`);
    const [open, close] =
      form.format === "amd" ? ["define(function (require, exports) {\n", `})${form.style.semi}\n`] : ["", ""];
    return { text: laidOut(header + open) + body + laidOut(close), specifiers };
  }

  const { text } = existing;
  const { block } = topBlockOf(existing);
  const end = block === existing.program ? text.length : lineStart(text, endOf(block) - 1);
  const top = importsEnd(existing);
  const added = inBlock(parts.map((part) => `\n${part}\n`).join(""));
  const gap = added && text[end - 1] !== "\n" ? form.lineBreak : "";
  const above = lines.map((line) => form.lineBreak + inBlock(line)).join("");
  return { text: text.slice(0, top) + above + text.slice(top, end) + gap + added + text.slice(end), specifiers };
}
