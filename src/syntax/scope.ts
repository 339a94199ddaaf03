import type { Function as FunctionNode, Identifier, JSXIdentifier, JSXMemberExpression, Node } from "@babel/types";
import { searchChildren, visitPlainChildren } from "./children.ts";
import { isFunction, parentOf, type Linked } from "./nodes.ts";
import { DEEPEST_NESTING, SourceError, TOO_DEEP, type ParsedScript } from "./parse.ts";
import { append } from "./search.ts";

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
}

interface Traits {
  /** How many levels it counts as. A block takes the parser the most stack, with the function around it. */
  levels: number;
  opens: "function" | "block" | undefined;
  /** It may declare or assign a name. */
  binds: boolean;
}

function traitsOf(node: Node): Traits {
  const { type } = node;
  const isBlock =
    /^(BlockStatement|For(In|Of)?Statement|SwitchStatement|CatchClause|ClassExpression|StaticBlock|TSModuleBlock)$/.test(
      type,
    );
  return {
    levels: type === "BlockStatement" ? 3 : Number(/^(ObjectExpression|ArrayExpression|JSXElement)$/.test(type)),
    opens: isFunction(node) ? "function" : isBlock ? "block" : undefined,
    binds: /Declaration$|^(Function|Class|Assignment|Update)Expression$|^For(In|Of)|^CatchClause/.test(type),
  };
}

const TRAITS = new Map<string, Traits>();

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
export function analyseScopes({ program, isPlain }: ParsedScript): ScopeAnalysis {
  const top: Scope = { node: program, parent: undefined, bindings: undefined };
  const scopes = new Map<Node, Scope>().set(program, top);
  const nodes = new Map<string, Node[]>();
  const bindings: Binding[] = [];
  const uses: Identifier[] = [];
  const useScopes: Scope[] = [];
  const assigned = new Set<Identifier>();
  const visitChildren = isPlain ? visitPlainChildren : searchChildren;
  let current = top;
  /** Where `var` declares. */
  let hoisted = top;
  let depth = 0;

  function declare(pattern: Node | null | undefined, kind: Binding["kind"], scope: Scope): void {
    if (pattern?.type !== "Identifier") return forEachTarget(pattern, (target) => declare(target, kind, scope));
    const { name } = pattern;
    let binding = scope.bindings?.get(name);
    if (binding) binding.writes.push(pattern);
    else {
      binding = { name, kind, identifier: pattern, scope, references: [], writes: [] };
      (scope.bindings ??= new Map()).set(name, binding);
      bindings.push(binding);
    }
    (pattern as Linked).binding = binding;
  }

  function declareIn(node: Node, outer: Scope, inner: Scope): void {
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

  function visitName(node: Identifier | JSXIdentifier, parent: Node, isName: boolean): void {
    const isElementName =
      node.type === "JSXIdentifier" && !/^[A-Z]/.test(node.name) && (parent as JSXMemberExpression).object !== node;
    if (!isName && !isElementName && !(node as Linked).binding) {
      uses.push(node as Identifier);
      useScopes.push(current);
    }
    if ("typeAnnotation" in node) searchChildren(node, visit);
    (node as Linked).parent = parent;
    (node as Linked).program = program;
  }

  function visit(node: Node, parent: Node | undefined, isName: boolean): void {
    const { type } = node;
    // Offsets are all we need, and line information is half of a tree's memory.
    if (!isPlain) node.loc = undefined;
    if (type === "Identifier" || type === "JSXIdentifier") return visitName(node, parent as Node, isName);
    append(nodes, type, node);
    let traits = TRAITS.get(type);
    if (!traits) TRAITS.set(type, (traits = traitsOf(node)));
    if ((depth += traits.levels) > DEEPEST_NESTING) throw new SourceError(TOO_DEEP, node.start ?? undefined);

    const outer = current;
    const outerHoisted = hoisted;
    if (traits.opens && !(type === "BlockStatement" && isFunction(parent))) {
      current = { node, parent: outer, bindings: undefined };
      scopes.set(node, current);
    }
    const opensFunction = traits.opens === "function";
    if (opensFunction) for (const param of (node as FunctionNode).params) declare(param, "param", current);
    if (traits.binds) declareIn(node, outer, current);
    if (opensFunction) hoisted = current;
    visitChildren(node, visit);
    (node as Linked).parent = parent;
    (node as Linked).program = program;
    current = outer;
    hoisted = outerHoisted;
    depth -= traits.levels;
  }

  visit(program, undefined, false);

  const globals = new Map<string, Identifier[]>();
  uses.forEach((identifier, index) => {
    const statement = parentOf(parentOf(identifier));
    if (statement?.type === "ExportNamedDeclaration" && statement.source) return;
    const binding = lookUp(useScopes[index], identifier.name);
    if (binding) {
      (identifier as Linked).binding = binding;
      (assigned.has(identifier) ? binding.writes : binding.references).push(identifier);
    } else append(globals, identifier.name, identifier);
  });
  return { top, scopes, bindings, globals, nodes };
}
