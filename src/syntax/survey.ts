import type { Function as FunctionNode, Identifier, JSXIdentifier, JSXMemberExpression, Node } from "@babel/types";
import { searchChildren, visitPlainChildren } from "./children.ts";
import { isFunction, type Linked } from "./nodes.ts";
import { DEEPEST_NESTING, SourceError, TOO_DEEP, type SyntaxTree } from "./parse.ts";
import type { Binding, Scope } from "./scope.ts";
import { append } from "../base/search.ts";

/** What one walk of a tree finds. */
export interface Survey {
  /** The program's comes first. */
  scopes: Scope[];
  bindings: Binding[];
  /** The variables that are read or assigned, and at the same index the scope of each. */
  uses: Identifier[];
  useScopes: Scope[];
  assigned: Set<Identifier>;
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

/** Walks a tree once, linking each node to its parent. Given `nodes`, it lists them there by type. */
export function survey({ program, isPlain }: SyntaxTree, nodes?: Map<string, Node[]>): Survey {
  const top: Scope = { node: program, parent: undefined, bindings: undefined };
  const scopes = [top];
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
    if (pattern?.type !== "Identifier") return declareAll(pattern, kind, scope);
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

  function declareAll(pattern: Node | null | undefined, kind: Binding["kind"], scope: Scope): void {
    forEachTarget(pattern, (target) => declare(target, kind, scope));
  }

  const noteAssigned = (target: Identifier): void => void assigned.add(target);

  function declareIn(node: Node, outer: Scope, inner: Scope): void {
    switch (node.type) {
      case "VariableDeclaration": {
        const kind = node.kind === "var" || node.kind === "let" ? node.kind : "const";
        for (const { id } of node.declarations) declare(id, kind, kind === "var" ? hoisted : outer);
        return;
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
        for (const { local } of node.specifiers) declare(local, "import", outer);
        return;
      case "TSImportEqualsDeclaration":
        return declare(node.id, "import", outer);
      case "AssignmentExpression":
      case "ForInStatement":
      case "ForOfStatement":
        return forEachTarget(node.left, noteAssigned);
      case "UpdateExpression":
        return forEachTarget(node.argument, noteAssigned);
    }
  }

  function visitName(node: Identifier | JSXIdentifier, parent: Node, isName: boolean): void {
    const isElementName =
      node.type === "JSXIdentifier" && !/^[A-Z]/.test(node.name) && (parent as JSXMemberExpression).object !== node;
    if (!isName && !isElementName && !(node as Linked).binding) {
      uses.push(node as Identifier);
      useScopes.push(current);
    }
    if (!isPlain && "typeAnnotation" in node) searchChildren(node, visit);
    (node as Linked).parent = parent;
    (node as Linked).program = program;
  }

  function visit(node: Node, parent: Node | undefined, isName: boolean): void {
    const { type } = node;
    // Offsets are all we need, and line information is half of a tree's memory.
    node.loc = undefined;
    if (type === "Identifier" || type === "JSXIdentifier") return visitName(node, parent as Node, isName);
    if (nodes) append(nodes, type, node);
    let traits = TRAITS.get(type);
    if (!traits) TRAITS.set(type, (traits = traitsOf(node)));
    if ((depth += traits.levels) > DEEPEST_NESTING) throw new SourceError(TOO_DEEP, node.start ?? undefined);

    const outer = current;
    const outerHoisted = hoisted;
    if (traits.opens && !(type === "BlockStatement" && isFunction(parent))) {
      current = { node, parent: outer, bindings: undefined };
      scopes.push(current);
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

  return { scopes, bindings, uses, useScopes, assigned };
}
