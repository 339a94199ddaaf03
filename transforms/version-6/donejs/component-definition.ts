// The end of a component's new module: the definition, as the plugin made it, and the exports.
import type { ModuleWriter } from "./module-writer.ts";

interface Definition {
  /** The local name of Component. */
  base: string;
  tag: string;
  options: ReadonlyMap<string, string>;
  /** The names to export beside the default. */
  exports: readonly string[];
  hasPlainViewModel: boolean;
}

const classNameOf = (tag: string): string =>
  tag.replace(/(?:^|[^a-z\d]+)([a-z\d]?)/gi, (_, first: string) => first.toUpperCase());

function extendCall({ style }: ModuleWriter, { base, options }: Definition): string {
  const members = [...options].map(([key, value]) => style.indent + (key === value ? key : `${key}: ${value}`));
  return `${base}.extend({\n${members.join(",\n")}${style.trailingComma}\n})`;
}

/** As paragraphs of lines. */
export function definitionOf(writer: ModuleWriter, definition: Definition): string[][] {
  const { tag, options, hasPlainViewModel } = definition;
  const exportDefault = (value: string): string =>
    writer.statement(`${writer.isCommonJs ? "exports.default =" : "export default"} ${value}`);
  const exports = definition.exports.filter((name) => name === "Component" || options.has("ViewModel"));
  if (exports.length === 0) return [[exportDefault(extendCall(writer, definition))]];

  const component = writer.freshName(classNameOf(tag));
  const viewModel = hasPlainViewModel ? `${component}.ViewModel` : (options.get("ViewModel") ?? "");
  const named = exports.map((name) => {
    const value = name === "Component" ? component : viewModel;
    if (writer.isCommonJs) return writer.statement(`exports.${name} = ${value}`);
    if (!value.includes(".")) return writer.statement(`export ${writer.aliases([[value, name]])}`);
    const local = writer.freshName(name);
    return local === name
      ? writer.statement(`export const ${name} = ${value}`)
      : [`const ${local} = ${value}`, `export ${writer.aliases([[local, name]])}`]
          .map((one) => writer.statement(one))
          .join("\n");
  });
  return [
    [writer.statement(writer.declaration(component) + extendCall(writer, definition))],
    [exportDefault(component), ...named],
  ];
}
