import type { Identifier, Node } from "@babel/types";
import { parentOf, type Linked } from "./nodes.ts";
import type { SyntaxTree } from "./parse.ts";
import { append, trimmed } from "../base/search.ts";
import { survey } from "./survey.ts";

export interface Binding {
  name: string;
  kind: "var" | "let" | "const" | "function" | "class" | "param" | "import";
  /** Where it is first declared. */
  identifier: Identifier;
  scope: Scope;
  /** Where it is read. */
  references: Identifier[];
  /** Where it is assigned or declared again. */
  writes: Identifier[];
}

export interface Scope {
  node: Node;
  parent: Scope | undefined;
  bindings: Map<string, Binding> | undefined;
}

export interface ScopeAnalysis {
  /** The program's comes first. */
  scopes: Scope[];
  bindings: Binding[];
  /** Names that are used and never declared. */
  globals: Map<string, Identifier[]>;
  /** Every node, by type, outermost and earliest first. */
  nodes: Map<string, Node[]>;
}

export function lookUp(scope: Scope | undefined, name: string): Binding | undefined {
  for (; scope; scope = scope.parent) {
    const binding = scope.bindings?.get(name);
    if (binding) return binding;
  }
  return undefined;
}

/** In `export { name } from "…"`, the name is the other module's. */
function isPassedOn(identifier: Identifier): boolean {
  const statement = parentOf(parentOf(identifier));
  return statement?.type === "ExportNamedDeclaration" && Boolean(statement.source);
}

/** Links each node to its parent, indexes it by type, and resolves each name to its binding. */
export function analyseScopes(parsed: SyntaxTree): ScopeAnalysis {
  const nodes = new Map<string, Node[]>();
  const { scopes, bindings, uses, useScopes, assigned } = survey(parsed, nodes);
  const globals = new Map<string, Identifier[]>();
  for (let index = 0; index < uses.length; index++) {
    const identifier = uses[index] as Identifier;
    if (isPassedOn(identifier)) continue;
    const binding = lookUp(useScopes[index], identifier.name);
    (identifier as Linked).binding = binding;
    if (!binding) append(globals, identifier.name, identifier);
    else if (assigned.size > 0 && assigned.has(identifier)) binding.writes.push(identifier);
    // Most names are used once, and an empty array grows by 16 places.
    else if (binding.references.length === 0) binding.references = [identifier];
    else binding.references.push(identifier);
  }
  nodes.forEach((sameType, type) => sameType.length > 1 && nodes.set(type, trimmed(sameType)));
  return { scopes, bindings, globals, nodes };
}

/** The names that a script uses and never declares, for less than the whole analysis costs. */
export function unboundNames(parsed: SyntaxTree): string[] {
  const { uses, useScopes } = survey(parsed);
  return uses.filter((use, index) => !lookUp(useScopes[index], use.name) && !isPassedOn(use)).map(({ name }) => name);
}
