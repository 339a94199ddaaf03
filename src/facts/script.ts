import type { Comment, Identifier, Node, Program } from "@babel/types";
import { messageOf, type Details, type FindingKind } from "../engine/transform.ts";
import type { Project } from "../link/project.ts";
import type { ScriptRegion } from "../regions/region.ts";
import { code, escapeFor, type Piece } from "../rewrite/code.ts";
import { Imports } from "../rewrite/imports.ts";
import { Statements } from "../rewrite/statements.ts";
import * as syntax from "../syntax/nodes.ts";
import { endOf, startOf, type Call, type Located, type Member, type NodeOfType } from "../syntax/nodes.ts";
import { parseScript } from "../syntax/parse.ts";
import { analyseScopes, lookUp, type Binding, type Scope, type ScopeAnalysis } from "../syntax/scope.ts";
import { append, firstAtOrAfter } from "../syntax/search.ts";
import { detectStyle, type Style } from "../syntax/style.ts";
import type { ProjectFile } from "./file.ts";
import { ignoredRanges, isIgnoredRegion } from "./ignored.ts";
import { readModule, type ModuleFacts } from "./module.ts";

const NONE: readonly never[] = [];
const MEMBER_TYPES = ["MemberExpression", "OptionalMemberExpression"] as const;

type Root = Node & { script: Script };

/** The script that a node belongs to. */
export const scriptOf = (node: Node): Script => ((node as syntax.Linked).program as Node as Root).script;

/** One parsed region of JavaScript or TypeScript: what it holds, and the ways to change it. */
export class Script {
  readonly file: ProjectFile;
  readonly project: Project;
  /** The whole file's text, which node offsets point into. */
  readonly text: string;
  readonly region: ScriptRegion;
  readonly program: Program;
  readonly comments: Comment[];
  readonly module: ModuleFacts;
  readonly imports: Imports = new Imports(this);
  readonly statements: Statements = new Statements(this);
  private readonly analysis: ScopeAnalysis;
  private readonly ignored: Located[];
  private detectedStyle: Style | undefined;
  private allNames: Set<string> | undefined;
  private scopesByNode: Map<Node, Scope> | undefined;
  private membersByName: Map<string, Member[]> | undefined;

  constructor(file: ProjectFile, region: ScriptRegion) {
    this.file = file;
    this.project = file.project;
    this.text = file.text;
    this.region = region;
    const parsed = parseScript(file.text, region);
    this.program = parsed.program;
    this.comments = parsed.comments;
    this.analysis = analyseScopes(parsed);
    (this.program as Node as Root).script = this;
    this.module = readModule(this);
    this.ignored = isIgnoredRegion(file.text, region.start)
      ? [region]
      : ignoredRanges(this.comments, this.analysis.nodes);
  }

  get style(): Style {
    return (this.detectedStyle ??= detectStyle(this));
  }

  /** The names that it uses and does not declare. */
  get globals(): ReadonlyMap<string, Identifier[]> {
    return this.analysis.globals;
  }

  /** Every node of a type, outermost and earliest first. Identifiers are reached through their bindings instead. */
  nodes<Type extends Node["type"]>(type: Type): readonly NodeOfType<Type>[] {
    return (this.analysis.nodes.get(type) ?? NONE) as NodeOfType<Type>[];
  }

  nodesIn<Type extends Node["type"]>(range: Located, type: Type): NodeOfType<Type>[] {
    return within(this.nodes(type), range);
  }

  /** Every `x.name`. */
  members(name: string): readonly Member[] {
    if (!this.membersByName) {
      this.membersByName = new Map();
      for (const type of MEMBER_TYPES)
        for (const member of this.nodes(type)) append(this.membersByName, syntax.memberName(member) ?? "", member);
    }
    return this.membersByName.get(name) ?? NONE;
  }

  /** Every `x.name(…)`. */
  methodCalls(name: string): { call: Call; callee: Member }[] {
    const calls = [];
    for (const callee of this.members(name)) {
      const call = syntax.callOf(callee);
      if (call) calls.push({ call, callee });
    }
    return calls;
  }

  get bindings(): readonly Binding[] {
    return this.analysis.bindings;
  }

  scopeAt(node: Node): Scope {
    this.scopesByNode ??= new Map(this.analysis.scopes.map((scope) => [scope.node, scope]));
    for (let current: Node | undefined = node; current; current = syntax.parentOf(current)) {
      const scope = this.scopesByNode.get(current);
      if (scope) return scope;
    }
    return this.analysis.scopes[0] as Scope;
  }

  /** What a name means at a node; undefined for a global. */
  lookUp(name: string, at: Node): Binding | undefined {
    return lookUp(this.scopeAt(at), name);
  }

  private get names(): Set<string> {
    return (this.allNames ??= new Set([...this.bindings.map(({ name }) => name), ...this.globals.keys()]));
  }

  /** Whether the script uses this name anywhere, or new code has claimed it. */
  hasName(name: string): boolean {
    return this.names.has(name);
  }

  /** Claims a name that the script uses nowhere: the first free wish, else the last one with a number. */
  freshName(...wishes: [string, ...string[]]): string {
    const isFree = (name: string): boolean => syntax.isBindingName(name) && !this.hasName(name);
    const stem = wishes.findLast(syntax.isBindingName) ?? "value";
    let name = wishes.find(isFree);
    for (let number = 2; name === undefined; number++) if (isFree(stem + number)) name = stem + number;
    this.names.add(name);
    return name;
  }

  source(range: Located): string {
    return this.text.slice(startOf(range), endOf(range));
  }

  commentsIn(range: Located): Comment[] {
    return within(this.comments, range);
  }

  /** A string literal in the script's quotes. */
  quote(text: string): string {
    const { quote } = this.style;
    return quote + escapeFor(quote, text) + quote;
  }

  /** An object key: bare where it can be. */
  key(name: string): string {
    return syntax.isIdentifierName(name) ? name : this.quote(name);
  }

  /** `.name` or `["name"]`. */
  access(name: string): string {
    return syntax.isIdentifierName(name) ? `.${name}` : `[${/^(0|[1-9]\d*)$/.test(name) ? name : this.quote(name)}]`;
  }

  isIgnored(range: Located): boolean {
    return this.file.ignored || this.ignored.some((ignored) => syntax.contains(ignored, range));
  }

  /** Whether an edit here would be written: the file is selected, and no comment exempts the place. */
  canEdit(range: Located): boolean {
    return this.file.editable && !this.isIgnored(range);
  }

  /** With `optional`, it is no fault if an enclosing edit drops the range. */
  replace(range: Located, piece: Piece, { optional = false } = {}): void {
    if (!this.isIgnored(range)) this.file.edit(range, piece, { style: this.style, optional });
  }

  /** Adds code that stays in front of a node wherever the node moves. */
  before(node: Located, piece: Piece): void {
    this.replace(node, code`${piece}${node}`);
  }

  after(node: Located, piece: Piece): void {
    this.replace(node, code`${node}${piece}`);
  }

  insert(offset: number, piece: Piece): void {
    this.replace({ start: offset, end: offset }, piece);
  }

  /** Reports a finding, and marks it on the line above unless `mark` is false. */
  report(at: Located, kind: FindingKind, details?: Details, { mark = true } = {}): void {
    if (this.isIgnored(at)) return;
    this.file.changes.reports.push({
      id: kind.id,
      message: messageOf(kind, details),
      offset: startOf(at),
      transform: this.project.transform,
      ...(mark && { markIn: this.region }),
    });
  }
}

function within<Item extends Located>(sorted: readonly Item[], range: Located): Item[] {
  const end = endOf(range);
  const items: Item[] = [];
  for (let index = firstAtOrAfter(sorted, startOf(range), startOf); index < sorted.length; index++) {
    const item = sorted[index] as Item;
    if (startOf(item) >= end) break;
    if (endOf(item) <= end) items.push(item);
  }
  return items;
}
