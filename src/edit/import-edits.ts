import type * as t from "@babel/types";
import { amdParts, spelledFor, type ModuleImport } from "../parsed/module.ts";
import type { Script } from "./script.ts";
import {
  accessOf,
  contains,
  endOf,
  isDiscarded,
  isInStatementList,
  parentOf,
  startOf,
  statementOf,
} from "../syntax/nodes.ts";
import { code, escapeFor, join, type Piece } from "./code.ts";
import { braces, triviaOf, withComments, type Entry } from "./lists.ts";

export interface NewImport {
  specifier: string;
  imported: string;
  /** Undefined for a module that is loaded for its effects. */
  local: string | undefined;
  /** The import whose braces it joins. */
  into: ModuleImport | undefined;
  /** Where it is first needed. */
  at: t.Node;
}

const declaratorOf = (record: ModuleImport): t.VariableDeclarator | undefined => {
  const parent = parentOf(accessOf(record.node) ?? record.node);
  return record.form === "require" && parent?.type === "VariableDeclarator" ? parent : undefined;
};

const localOf = (item: t.Node): t.Node =>
  "local" in item ? item.local : item.type === "ObjectProperty" ? item.value : item;

/** The names in an import's braces: sorted if they were, else with the new ones where the first old one left. */
function nameList(
  script: Script,
  container: t.Node,
  items: readonly t.Node[],
  added: readonly string[],
  unused: ReadonlySet<t.Node>,
): Piece | undefined {
  const trivia = triviaOf(container, items);
  const all = items.map((node) => ({
    text: script.source(node),
    isKept: !unused.has(localOf(node)),
    piece: node as Piece,
    trivia: trivia.get(node),
  }));
  const gap = all.findIndex(({ isKept }) => !isKept);
  const isSorted = all.every(({ text }, index) => index === 0 || (all[index - 1]?.text ?? "") <= text);
  const entries: (Entry & { text: string })[] = all.filter(({ isKept }) => isKept);
  entries.splice(gap < 0 ? entries.length : gap, 0, ...added.toSorted().map((text) => ({ text, piece: text })));
  if (isSorted) entries.sort((a, b) => (a.text < b.text ? -1 : 1));
  return entries.length === 0 ? undefined : braces(script, entries, container);
}

const specifierText = ({ imported, local }: NewImport, separator: string): string =>
  imported === local ? imported : `${imported}${separator}${local}`;

/** Changes the names of one import. Returns false if none is left, so that the whole import must go. */
function editNames(
  script: Script,
  record: ModuleImport,
  added: readonly NewImport[],
  unused: ReadonlySet<t.Node>,
): boolean {
  const { node } = record;
  if (node.type === "ImportDeclaration") {
    const named = node.specifiers.filter((one) => one.type === "ImportSpecifier");
    const list = nameList(
      script,
      node,
      named,
      added.map((one) => specifierText(one, " as ")),
      unused,
    );
    const clauses = [
      ...node.specifiers.filter((one) => one.type !== "ImportSpecifier" && !unused.has(one.local)),
      ...(list ? [list] : []),
    ];
    const keyword = node.importKind === "type" ? "import type" : "import";
    if (clauses.length > 0)
      script.replace(
        { start: startOf(node), end: startOf(node.source) },
        code`${keyword} ${join(clauses, ", ")} from `,
      );
    return clauses.length > 0;
  }
  const pattern = declaratorOf(record)?.id;
  if (pattern?.type !== "ObjectPattern") return !record.names.every(({ local }) => unused.has(local));
  const list = nameList(
    script,
    pattern,
    pattern.properties,
    added.map((one) => specifierText(one, ": ")),
    unused,
  );
  if (list) script.replace(pattern, list);
  return list !== undefined;
}

/** A specifier in the quotes of the import beside it, which may differ from those of the script's other strings. */
function quoteLike(script: Script, neighbour: ModuleImport | undefined, specifier: string): string {
  const quote = neighbour && script.source(neighbour.literal).charAt(0);
  return quote === '"' || quote === "'" ? quote + escapeFor(quote, specifier) + quote : script.quote(specifier);
}

function statementsFor(script: Script, added: readonly NewImport[], anchor: ModuleImport | undefined): Piece[] {
  const { semi } = script.style;
  const isEsm = anchor ? anchor.form !== "require" : script.module.format === "esm";
  const declaration = anchor && parentOf(declaratorOf(anchor));
  const keyword =
    declaration?.type === "VariableDeclaration"
      ? declaration.kind
      : script.nodes("VariableDeclaration")[0]?.kind === "var"
        ? "var"
        : "const";
  const isBraced = (one: NewImport): boolean => one.imported !== "default" && (isEsm || keyword !== "var");
  return added.flatMap((one) => {
    const source = quoteLike(script, anchor, one.specifier);
    if (one.local === undefined) return isEsm ? `import ${source}${semi}` : `require(${source})${semi}`;
    const together = isBraced(one)
      ? added.filter((other) => isBraced(other) && other.specifier === one.specifier)
      : [one];
    if (together[0] !== one) return [];
    const texts = together.map((other) => specifierText(other, isEsm ? " as " : ": ")).sort();
    const names = isBraced(one)
      ? braces(
          script,
          texts.map((piece) => ({ piece })),
          true,
        )
      : one.local;
    const member = isBraced(one) || one.imported === "default" ? "" : `.${one.imported}`;
    return isEsm
      ? code`import ${names} from ${source}${semi}`
      : code`${keyword} ${names} = require(${source})${member}${semi}`;
  });
}

/** Rewrites the dependencies and the parameters of an AMD wrapper. */
function editWrapper(script: Script, call: t.Node, added: readonly NewImport[], gone: readonly ModuleImport[]): void {
  const parts = amdParts(call);
  if (!parts) return;
  const { dependencies, factory } = parts;
  const removed = new Set(gone.map(({ literal }) => dependencies.indexOf(literal)));
  const rewrite = (items: readonly t.Node[], first: string[], last: string[], emptyAt: number): void => {
    const range = {
      start: items[0] ? startOf(items[0]) : emptyAt,
      end: items[0] ? endOf(items.at(-1) as t.Node) : emptyAt,
    };
    const trivia = triviaOf(range, items);
    const kept = items.filter((_, index) => !removed.has(index)).map((piece) => ({ piece, trivia: trivia.get(piece) }));
    const entries: Entry[] = [...first.map((piece) => ({ piece })), ...kept, ...last.map((piece) => ({ piece }))];
    const startsLine = /\n\s*$/.test(script.text.slice(startOf(call), range.start));
    const isMultiline = startsLine || script.source(range).includes("\n");
    const endsInComment = (entries.at(-1)?.trivia?.trailing.length ?? 0) > 0;
    const pieces = entries.map((entry, index) => withComments(entry, index < entries.length - 1 ? "," : ""));
    script.replace(
      range,
      join(endsInComment ? [...pieces, ""] : pieces, startsLine ? "\n" : isMultiline ? "\n\t" : " "),
    );
  };
  const named = added.filter(({ local }) => local !== undefined);
  const neighbour = script.module.imports.find(({ node }) => node === call);
  const quoted = (imports: readonly NewImport[]): string[] =>
    imports.map(({ specifier }) => quoteLike(script, neighbour, spelledFor(call, specifier)));
  rewrite(dependencies, quoted(named), quoted(added.filter((one) => !named.includes(one))), 0);
  rewrite(
    factory.params,
    named.map(({ local }) => local ?? ""),
    [],
    script.text.indexOf("(", startOf(factory)) + 1,
  );
}

/** The statement that is this import and nothing else. */
function ownStatement(record: ModuleImport): t.Node | undefined {
  if (record.form === "import") return record.node;
  const declaration = parentOf(declaratorOf(record));
  if (declaration?.type === "VariableDeclaration")
    return declaration.declarations.length === 1 && isInStatementList(declaration) ? declaration : undefined;
  return record.form === "require" && isDiscarded(record.node) ? parentOf(record.node) : undefined;
}

/** The import beside which new ones go: the last of the first run of CanJS imports that every use can see. */
function anchorFor(script: Script, added: readonly NewImport[]): ModuleImport | undefined {
  const isUsable = (record: ModuleImport): boolean => {
    if (record.form === "dynamic" || (script.module.format === "esm" && record.form !== "import")) return false;
    const reach = record.form === "amd" ? record.node : (parentOf(statementOf(record.node)) as t.Node);
    return added.every(({ at, local }) => local === undefined || at === script.program || contains(reach, at));
  };
  const ofCan = script.imports.ofCan.filter(isUsable);
  const all = script.module.imports;
  const first = ofCan[0];
  if (!first) return all.find(isUsable);
  const followsDirectly = (record: ModuleImport, previous: ModuleImport): boolean => {
    const [own, above] = [ownStatement(record), ownStatement(previous)];
    return (
      own !== undefined && above !== undefined && /^[^\n]*\s*$/.test(script.text.slice(endOf(above), startOf(own)))
    );
  };
  return ofCan.reduce(
    (anchor, record) => (record !== anchor && followsDirectly(record, anchor) ? record : anchor),
    first,
  );
}

function addStatements(script: Script, lines: Piece, anchor: ModuleImport | undefined): void {
  const statement = anchor && ownStatement(anchor);
  if (statement && script.imports.ofCan.includes(anchor)) return script.statements.addAfter(statement, lines);
  const first = anchor?.node ?? script.program.body[0];
  if (first) script.statements.addBefore(first, lines, { blankLine: !anchor, topmost: true });
}

/** Makes the edits that add some imports and remove others. */
export function writeImports(
  script: Script,
  added: readonly NewImport[],
  unused: ReadonlySet<t.Node>,
  dropped: ReadonlySet<ModuleImport>,
): void {
  const hasBraces = (record: ModuleImport | undefined): boolean =>
    record?.form === "import" || (record !== undefined && declaratorOf(record)?.id.type === "ObjectPattern");
  const gone = script.module.imports.filter((record) => {
    const joining = hasBraces(record) ? added.filter(({ into }) => into === record) : [];
    const isTouched = joining.length > 0 || record.names.some(({ local }) => unused.has(local));
    return dropped.has(record) || (isTouched && !editNames(script, record, joining, unused));
  });
  const bound = new Set(added.flatMap(({ specifier, local }) => (local === undefined ? [] : [specifier])));
  const separate = added.filter(
    ({ into, local, specifier }) => !hasBraces(into) && (local !== undefined || !bound.has(specifier)),
  );
  const anchor = separate.length > 0 ? anchorFor(script, separate) : undefined;

  const wrappers = new Set(
    [...gone, ...(anchor ? [anchor] : [])].filter(({ form }) => form === "amd").map(({ node }) => node),
  );
  for (const call of wrappers)
    editWrapper(
      script,
      call,
      anchor?.node === call ? separate : [],
      gone.filter(({ node }) => node === call),
    );

  const lines = anchor?.form === "amd" ? [] : statementsFor(script, separate, anchor);
  // New imports take the place of one that goes, if it stands no later than they must.
  const canVacate = (record: ModuleImport): boolean =>
    anchor !== undefined &&
    parentOf(ownStatement(record)) === parentOf(statementOf(anchor.node)) &&
    (record.form === "import" || startOf(record.node) <= startOf(anchor.node));
  const vacated = lines.length > 0 ? gone.find(canVacate) : undefined;
  if (lines.length > 0 && !vacated) addStatements(script, join(lines, "\n"), anchor);
  for (const record of gone) {
    const statement = ownStatement(record);
    const declarator = declaratorOf(record);
    if (statement && record === vacated) script.statements.replace(statement, lines);
    else if (declarator) script.statements.replaceDeclarator(declarator, undefined);
    else if (statement) script.statements.remove(statement);
  }
}
