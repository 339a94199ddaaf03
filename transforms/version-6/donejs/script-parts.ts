// Brings the scripts of a `.component` file, each a module of its own until now, into one module.
import {
  endOf,
  importOf,
  parentOf,
  startOf,
  statementOf,
  WHOLE,
  type Range,
  type Script,
  type t,
} from "../../../src/authoring.ts";
import type { ModuleWriter } from "./module-writer.ts";
import { excerpt, marginOf, trimLines, withOwnLines, type TextChange } from "./text.ts";

export interface MergedPart {
  /** Its leading imports, and the rest of its statements. */
  head: string;
  body: string;
  /** The expression for what it exported; undefined if it holds only comments. */
  value: string | undefined;
}

/** What the plugin took from a script. */
export function mainExport({ module }: Script): t.Node | undefined {
  const all = module.exports.get(module.format === "esm" ? "default" : WHOLE);
  return all?.length === 1 ? all[0] : undefined;
}

function isSimple(script: Script): boolean {
  const { module, program, globals } = script;
  const exported = mainExport(script);
  if (!exported || module.reexports.length > 0) return program.body.length === 0;
  if (module.format === "esm") return true;
  const isOnlyExport = globals.get("module")?.length === 1 && !globals.has("exports");
  return module.format === "commonjs" && isOnlyExport && parentOf(parentOf(parentOf(exported))) === program;
}

const topBindings = (script: Script) => [...(script.scopeAt(script.program).bindings?.values() ?? [])];

/** Whether an earlier script imports the same thing under the same name. */
function isImportedBy(others: readonly Script[], local: t.Identifier): boolean {
  const own = importOf(local);
  return others.some((other) => {
    const binding = other.lookUp(local.name, other.program);
    const theirs = binding && importOf(binding.identifier);
    return own && theirs?.imported === own.imported && theirs.record.specifier === own.record.specifier;
  });
}

const repeatedImports = (script: Script, earlier: readonly Script[]) =>
  script.module.imports.filter(
    ({ form, names }) =>
      form === "import" && names.length > 0 && names.every(({ local }) => isImportedBy(earlier, local)),
  );

/** Whether a script can share a module with others, and every name still mean what it did. */
export function canJoin(script: Script, earlier: readonly Script[]): boolean {
  const repeated = new Set(
    repeatedImports(script, earlier).flatMap(({ names }) => names.map(({ local }) => local.name)),
  );
  const hides = (one: Script, other: Script): boolean =>
    topBindings(one).some(
      ({ name }) => !repeated.has(name) && (other.globals.has(name) || other.lookUp(name, other.program)),
    );
  const fits = (other: Script): boolean =>
    other.module.format === script.module.format && !hides(script, other) && !hides(other, script);
  return isSimple(script) && (script.program.body.length === 0 || earlier.every(fits));
}

/** No other module could reach a part's named exports. */
function unexported(script: Script): TextChange[] {
  return script.nodes("ExportNamedDeclaration").map((node) => {
    const range = { start: startOf(node), end: node.declaration ? startOf(node.declaration) : endOf(node) };
    return { ...(node.declaration ? range : withOwnLines(script.text, range)), text: "" };
  });
}

const rangeOf = (node: t.Node): Range => ({ start: startOf(node), end: endOf(node) });

/** The whole script, for a file of its own. */
export const scriptText = ({ text, region, file }: Script, changes: readonly TextChange[]): string =>
  trimLines(excerpt(text, region, { changes, isVerbatim: (line) => file.isInsideString(line) })).trimStart();

interface Merge {
  writer: ModuleWriter;
  /** The scripts that stand before it in the module. */
  earlier: readonly Script[];
  changes: readonly TextChange[];
  /** The name for its export, if that needs one. */
  wish: string;
  /** Whether the export must have a name, and not stand in the component's definition. */
  needsName: boolean;
}

export function mergePart(script: Script, { writer, earlier, wish, needsName, ...merge }: Merge): MergedPart {
  const { text, region, program, file } = script;
  const isVerbatim = (line: number): boolean => file.isInsideString(line);
  const margin = marginOf(text, region, isVerbatim);
  const remove = (node: t.Node): TextChange => ({ ...withOwnLines(text, rangeOf(node)), text: "" });
  const repeated = repeatedImports(script, earlier).map(({ node }) => remove(node));
  const changes = [...merge.changes, ...unexported(script), ...repeated];
  const take = (range: Range, indent = ""): string => excerpt(text, range, { changes, margin, isVerbatim, indent });

  const exported = mainExport(script);
  let value: string | undefined;
  if (exported) {
    const statement = program.body.find((one) => endOf(one) >= endOf(exported)) ?? statementOf(exported);
    const opening = /^(export\s+default|module\s*\.\s*exports\s*=)\s*/.exec(script.source(statement))?.[0] ?? "";
    const prefix = { start: startOf(statement), end: startOf(statement) + opening.length };
    const id = "id" in exported && /Declaration$/.test(exported.type) ? exported.id : undefined;
    // A comment beside the statement would lose its place.
    const isBare = script.comments.every((one) => startOf(one) < endOf(exported)) && statement === program.body.at(-1);
    const canInline =
      isBare &&
      script.commentsIn({ start: endOf(program.body.at(-2) ?? { end: region.start }), end: startOf(exported) })
        .length === 0;
    if (exported.type === "Identifier") {
      value = exported.name;
      if (opening) changes.push(remove(statement));
    } else if (id?.type === "Identifier") {
      value = id.name;
      changes.push({ ...prefix, text: "" });
    } else if (canInline && !needsName) {
      value = take(rangeOf(exported), writer.style.indent);
      changes.push(remove(statement));
    } else {
      value = writer.freshName(wish);
      changes.push({ ...prefix, text: writer.declaration(value) });
      if (!script.source(statement).endsWith(";"))
        changes.push({ start: endOf(statement), end: endOf(statement), text: writer.style.semi });
    }
  }

  const loads = new Set(script.module.imports.map(({ node }) => statementOf(node)));
  const isImport = (node: t.Node): boolean =>
    loads.has(node) && !node.type.startsWith("Export") && !(exported && endOf(node) >= endOf(exported));
  const firstOther = program.body.findIndex((node) => !isImport(node));
  const lastImport = program.body[(firstOther < 0 ? program.body.length : firstOther) - 1];
  const middle = lastImport ? afterLine(script, lastImport) : region.start;
  return {
    head: trimLines(take({ start: region.start, end: middle })).trimStart(),
    body: trimLines(take({ start: middle, end: region.end })).trimStart(),
    value,
  };
}

/** Behind a statement, and behind its line if only a comment follows it there. */
function afterLine({ text, region }: Script, statement: t.Node): number {
  const rest = /^[ \t]*(\/\/.*)?\r?\n/.exec(text.slice(endOf(statement), region.end));
  return endOf(statement) + (rest?.[0].length ?? 0);
}
