import type { Comment, Identifier, Node, Program } from "@babel/types";
import { append, firstAtOrAfter } from "../base/search.ts";
import type { ScriptRegion } from "../regions/region.ts";
import * as syntax from "../syntax/nodes.ts";
import { endOf, startOf, type Call, type Located, type Member, type NodeOfType } from "../syntax/nodes.ts";
import { parseScript } from "../syntax/parse.ts";
import { analyseScopes, lookUp, type Binding, type Scope, type ScopeAnalysis } from "../syntax/scope.ts";
import type { ParsedFile } from "./file.ts";
import { readModule, type ModuleFacts } from "./module.ts";

const NONE: readonly never[] = [];
const MEMBER_TYPES = ["MemberExpression", "OptionalMemberExpression"] as const;

type Root = Node & { script: ParsedScript };

/** The script that a node belongs to. */
export const scriptOf = (node: Node): ParsedScript => ((node as syntax.Linked).program as Node as Root).script;

/** One parsed region of JavaScript or TypeScript. */
export class ParsedScript {
  readonly file: ParsedFile;
  /** The whole file's text, which node offsets point into. */
  readonly text: string;
  readonly region: ScriptRegion;
  readonly program: Program;
  readonly comments: Comment[];
  readonly module: ModuleFacts;
  protected readonly analysis: ScopeAnalysis;
  private scopesByNode: Map<Node, Scope> | undefined;
  private membersByName: Map<string, Member[]> | undefined;

  constructor(file: ParsedFile, region: ScriptRegion) {
    this.file = file;
    this.text = file.text;
    this.region = region;
    const parsed = parseScript(file.text, region);
    this.program = parsed.program;
    this.comments = parsed.comments;
    this.analysis = analyseScopes(parsed);
    (this.program as Node as Root).script = this;
    this.module = readModule(this);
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

  source(range: Located): string {
    return this.text.slice(startOf(range), endOf(range));
  }

  commentsIn(range: Located): Comment[] {
    return within(this.comments, range);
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
