import {
  accessOf,
  append,
  bindingOf,
  callOf,
  canName,
  code,
  endOf,
  externalSpecifier,
  isDiscarded,
  isMember,
  memoize,
  parentOf,
  scriptOf,
  type Call,
  type ModuleImport,
  type Piece,
  type Script,
  type t,
} from "../../src/authoring.ts";

/** The names that a declaration gives to an expression, or to its properties. */
function aliasesOf(node: t.Node): t.Node[] {
  const declarator = parentOf(node);
  if (declarator?.type !== "VariableDeclarator" || declarator.init !== node) return [];
  const { id } = declarator;
  return id.type === "ObjectPattern" ? id.properties.flatMap((one) => ("value" in one ? [one.value] : [])) : [id];
}

const referencesOf = (local: t.Node): t.Node[] => bindingOf(local)?.references ?? [];

/** Every expression of a script that names something of CanJS, by its dotted name in `"can"`. */
export const canReferences = memoize((script: Script): ReadonlyMap<string, t.Node[]> => {
  const found = new Map<string, t.Node[]>();
  const reached = new Set<t.Node>([
    ...script.module.imports.flatMap(({ names, form, node }) =>
      names.length === 0 && form === "require" ? [node] : names.flatMap(({ local }) => referencesOf(local)),
    ),
    ...(script.globals.get("can") ?? []),
    ...script.members("can"),
  ]);
  for (const node of reached) {
    const name = canName(node);
    if (name === undefined) continue;
    append(found, name, node);
    const access = accessOf(node);
    for (const next of access ? [access] : aliasesOf(node).flatMap(referencesOf)) reached.add(next);
  }
  return found;
});

export function referencesTo(script: Script, ...names: string[]): t.Node[] {
  const byName = canReferences(script);
  let found: t.Node[] = [];
  for (const name of names) if (byName.has(name)) found = found.concat(byName.get(name) ?? []);
  return found;
}

export const callsOf = (script: Script, ...names: string[]): Call[] =>
  referencesTo(script, ...names)
    .map(callOf)
    .filter((call) => call !== undefined);

/** A script's imports of one module outside the project, however they spell it. */
export const importsOf = (script: Script, ...modules: string[]): ModuleImport[] =>
  script.imports.ofCan.filter(({ specifier }) => modules.includes(externalSpecifier(script, specifier) ?? ""));

/** Whether an import is there only for what loading the module does. */
export const isBare = ({ names, form, node }: ModuleImport): boolean =>
  names.length === 0 && (form === "import" || form === "amd" || parentOf(node)?.type === "ExpressionStatement");

/** Lets the import at the root of a reference go, once nothing else uses it. */
export function release(reference: t.Node): void {
  let root = reference;
  while (isMember(root)) root = root.object;
  const binding = bindingOf(root);
  if (binding) scriptOf(root).imports.removeIfUnused(binding);
}

/** Writes other code in place of a reference to an import. */
export function replaceReference(reference: t.Node, piece: Piece): void {
  const script = scriptOf(reference);
  const parent = parentOf(reference);
  if (parent?.type === "ObjectProperty" && parent.shorthand)
    script.replace(parent, code`${script.source(reference)}: ${piece}`);
  else if (parent?.type === "ExportSpecifier") return;
  else script.replace(reference, piece);
  release(reference);
}

/** Makes a reference name another export of `"can"`, or a member of one. */
export function redirect(reference: t.Node, dottedName: string): void {
  const script = scriptOf(reference);
  const [name = "", ...path] = dottedName.split(".");
  if (!script.isIgnored(reference))
    replaceReference(reference, [script.imports.use(name, reference), ...path].join("."));
}

/** Removes the arguments of a call from `first` up to, but not including, `end`. The first argument must stay. */
export function dropArguments(call: Call, first: number, end = call.arguments.length): void {
  const [before, last] = [call.arguments[first - 1], call.arguments.slice(first, end).at(-1)];
  if (before && last) scriptOf(call).replace({ start: endOf(before), end: endOf(last) }, "");
}

/** Every expression that stands for what an import gives: the uses of its names, or a `require` used in place. */
export function usesOfImport({ names, form, node }: ModuleImport): t.Node[] {
  if (names.length > 0) return names.flatMap(({ local }) => referencesOf(local));
  return form === "require" && !isDiscarded(node) ? [node] : [];
}

/** Removes an import once none of its uses is left. */
export function dropImport(script: Script, record: ModuleImport): void {
  if (record.names.length === 0 && usesOfImport(record).length === 0) script.imports.remove(record);
  for (const { local } of record.names) release(local);
}
