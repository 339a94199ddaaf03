import type { Identifier, Node, Program } from "@babel/types";
import { isFunction, parentOf, type Linked } from "./nodes.ts";
import { DEEPEST_NESTING, SourceError, TOO_DEEP } from "./parse.ts";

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
  top: Scope;
  scopes: Map<Node, Scope>;
  bindings: Binding[];
  /** Names that are used and never declared. */
  globals: Map<string, Identifier[]>;
  /** Every node, by type, outermost and earliest first. */
  nodes: Map<string, Node[]>;
  names: Set<string>;
}

const BLOCKS = new Set([
  "BlockStatement",
  "ForStatement",
  "ForInStatement",
  "ForOfStatement",
  "SwitchStatement",
  "CatchClause",
  "ClassExpression",
  "StaticBlock",
  "TSModuleBlock",
]);
/** How many levels each kind of node counts as. A block takes the parser the most stack, with the function around it. */
const LEVELS: Partial<Record<Node["type"], number>> = {
  BlockStatement: 3,
  ObjectExpression: 1,
  ArrayExpression: 1,
  JSXElement: 1,
};
const NAME_SLOTS = new Set(["key", "property", "label", "imported", "exported", "meta"]);

export function lookUp(scope: Scope | undefined, name: string): Binding | undefined {
  for (; scope; scope = scope.parent) {
    const binding = scope.bindings?.get(name);
    if (binding) return binding;
  }
  return undefined;
}

function forEachTarget(pattern: Node | null | undefined, visit: (identifier: Identifier) => void): void {
  switch (pattern?.type) {
    case "Identifier":
      return visit(pattern);
    case "ObjectPattern":
      return pattern.properties.forEach((one) => forEachTarget(one.type === "RestElement" ? one : one.value, visit));
    case "ArrayPattern":
      return pattern.elements.forEach((one) => forEachTarget(one, visit));
    case "AssignmentPattern":
      return forEachTarget(pattern.left, visit);
    case "RestElement":
      return forEachTarget(pattern.argument, visit);
    case "TSParameterProperty":
      return forEachTarget(pattern.parameter, visit);
  }
}

/** One walk that links each node to its parent, indexes it by type, and resolves each name to its binding. */
export function analyseScopes(program: Program): ScopeAnalysis {
  const top: Scope = { node: program, parent: undefined, bindings: undefined };
  const scopes = new Map<Node, Scope>([[program, top]]);
  const nodes = new Map<string, Node[]>();
  const names = new Set<string>();
  const bindings: Binding[] = [];
  const uses: Identifier[] = [];
  const useScopes: Scope[] = [];
  const assigned = new Set<Identifier>();
  let depth = 0;

  function declare(pattern: Node | null | undefined, kind: Binding["kind"], scope: Scope): void {
    forEachTarget(pattern, (identifier) => {
      const { name } = identifier;
      let binding = scope.bindings?.get(name);
      if (binding) binding.writes.push(identifier);
      else {
        binding = { name, kind, identifier, scope, references: [], writes: [] };
        (scope.bindings ??= new Map()).set(name, binding);
        names.add(name);
        bindings.push(binding);
      }
      (identifier as Linked).binding = binding;
    });
  }

  function declareIn(node: Node, outer: Scope, inner: Scope, hoisted: Scope): void {
    switch (node.type) {
      case "VariableDeclaration": {
        const kind = node.kind === "var" || node.kind === "let" ? node.kind : "const";
        return node.declarations.forEach(({ id }) => declare(id, kind, kind === "var" ? hoisted : outer));
      }
      case "FunctionDeclaration":
        return declare(node.id, "function", program.sourceType === "module" ? outer : hoisted);
      case "FunctionExpression":
        return inner.bindings?.has(node.id?.name ?? "") ? undefined : declare(node.id, "function", inner);
      case "ClassDeclaration":
      case "ClassExpression":
      case "TSEnumDeclaration":
        return declare(node.id, "class", inner);
      case "CatchClause":
        return declare(node.param, "param", inner);
      case "ImportDeclaration":
        return node.specifiers.forEach(({ local }) => declare(local, "import", outer));
      case "TSImportEqualsDeclaration":
        return declare(node.id, "import", outer);
      case "AssignmentExpression":
      case "ForInStatement":
      case "ForOfStatement":
        return forEachTarget(node.left, (target) => assigned.add(target));
      case "UpdateExpression":
        return forEachTarget(node.argument, (target) => assigned.add(target));
    }
  }

  function visit(node: Node, parent: Node | undefined, slot: string, outer: Scope, hoisted: Scope): void {
    // Offsets are all we need, and line information is half of a tree's memory.
    node.loc = undefined;
    if (node.type === "Identifier" || node.type === "JSXIdentifier") {
      const isName = NAME_SLOTS.has(slot) && !(parent as { computed?: boolean }).computed;
      const isElementName = node.type === "JSXIdentifier" && !/^[A-Z]/.test(node.name) && slot !== "object";
      if (!isName && !isElementName && !(node as Linked).binding) {
        uses.push(node as Identifier);
        useScopes.push(outer);
      }
      if (!("typeAnnotation" in node)) {
        (node as Linked).parent = parent;
        return;
      }
    } else {
      const sameType = nodes.get(node.type);
      if (sameType) sameType.push(node);
      else nodes.set(node.type, [node]);
    }

    const levels = LEVELS[node.type] ?? 0;
    if ((depth += levels) > DEEPEST_NESTING) throw new SourceError(TOO_DEEP, node.start ?? undefined);
    let inner = outer;
    const opensFunction = isFunction(node);
    if (opensFunction || (BLOCKS.has(node.type) && !(slot === "body" && parent && isFunction(parent)))) {
      inner = { node, parent: outer, bindings: undefined };
      scopes.set(node, inner);
      if (opensFunction) for (const param of node.params) declare(param, "param", inner);
    }
    declareIn(node, outer, inner, hoisted);

    const fields = node as unknown as Record<string, unknown>;
    const innerHoisted = opensFunction ? inner : hoisted;
    for (const key of Object.keys(fields)) {
      const child = fields[key];
      if (typeof child !== "object" || child === null) continue;
      if (Array.isArray(child)) {
        for (const item of child as (Node | null)[]) if (item?.type) visit(item, node, key, inner, innerHoisted);
      } else if ((child as Node).type) visit(child as Node, node, key, inner, innerHoisted);
    }
    (node as Linked).parent = parent;
    depth -= levels;
  }

  visit(program, undefined, "", top, top);

  const globals = new Map<string, Identifier[]>();
  uses.forEach((identifier, index) => {
    const statement = parentOf(parentOf(identifier));
    if (statement?.type === "ExportNamedDeclaration" && statement.source) return;
    const binding = lookUp(useScopes[index], identifier.name);
    if (binding) {
      (identifier as Linked).binding = binding;
      (assigned.has(identifier) ? binding.writes : binding.references).push(identifier);
    } else {
      const earlier = globals.get(identifier.name);
      if (earlier) earlier.push(identifier);
      else globals.set(identifier.name, [identifier]);
      names.add(identifier.name);
    }
  });
  return { top, scopes, bindings, globals, nodes, names };
}
