import type * as t from "@babel/types";
import {
  accessOf,
  assignmentTo,
  bindingOf,
  callOf,
  enclosingFunction,
  isFunction,
  keyName,
  memberName,
  parentOf,
  startOf,
  stringValue,
} from "../syntax/nodes.ts";
import { append } from "../base/search.ts";
import type { ParsedScript } from "./script.ts";

/** The name under which a module's whole value is imported or exported: a namespace, `module.exports`, an AMD result. */
export const WHOLE = "*";

export interface ImportedName {
  local: t.Identifier;
  /** An export's name, `default`, or `WHOLE`. */
  imported: string;
}

export interface ModuleImport {
  specifier: string;
  literal: t.Node;
  form: "import" | "require" | "amd" | "reexport" | "dynamic";
  /** The declaration, or the call of `require`, `import`, `define` or `steal`. */
  node: t.Node;
  names: ImportedName[];
}

export interface Reexport {
  from: ModuleImport;
  imported: string;
  /** Undefined for `export * from`. */
  exported: string | undefined;
}

export interface ModuleFacts {
  format: "esm" | "commonjs" | "amd" | "global";
  /** In source order. */
  imports: ModuleImport[];
  /** The expression, declaration or declared name behind each export. */
  exports: Map<string, t.Node[]>;
  reexports: Reexport[];
}

const nameOf = (node: t.Identifier | t.StringLiteral): string => (node.type === "Identifier" ? node.name : node.value);

/** The dependencies and the factory of an AMD `define` or `require`, or of a `steal` call. */
export function amdParts(call: t.Node): { dependencies: t.Node[]; factory: t.Function } | undefined {
  if (call.type !== "CallExpression" || call.callee.type !== "Identifier" || bindingOf(call.callee)) return undefined;
  const factory = call.arguments.find((argument): argument is t.FunctionExpression => isFunction(argument));
  if (!factory) return undefined;
  if (call.callee.name === "steal") return { dependencies: call.arguments.filter((one) => one !== factory), factory };
  if (!/^(define|require|requirejs)$/.test(call.callee.name)) return undefined;
  const list = call.arguments.find((argument) => argument.type === "ArrayExpression");
  return { dependencies: list?.elements.filter((element) => element !== null) ?? [], factory };
}

const isStealCall = (call: t.Node): boolean =>
  call.type === "CallExpression" && call.callee.type === "Identifier" && call.callee.name === "steal";

/** How a module's name is written in a call that loads it. `steal("a/b")` means `a/b/b`, and `a/b.js` means `a/b`. */
export const spelledFor = (call: t.Node, specifier: string): string =>
  isStealCall(call) && /^(?![./]|\w+:)(.*\/)?[^./!]+$/.test(specifier) ? `${specifier}.js` : specifier;

/** Undoes `spelledFor`, where a package would be taken for a file. */
const nameIn = (call: t.Node, spelled: string | undefined): string | undefined =>
  isStealCall(call) ? spelled?.replace(/^(can-.*|jquery)\.js$/, "$1") : spelled;

/** The specifier of a `require("…")` that loads a module. */
export function requiredSpecifier(call: t.Node): string | undefined {
  if (call.type !== "CallExpression" || call.callee.type !== "Identifier" || call.callee.name !== "require")
    return undefined;
  const binding = bindingOf(call.callee);
  return binding && binding.kind !== "param" && binding.kind !== "const" ? undefined : stringValue(call.arguments[0]);
}

/** Whether a call promises a module, as `import()` and `steal.import()` do. */
export function isLoaderCall(call: t.Node): boolean {
  if (call.type !== "CallExpression") return false;
  const { callee } = call;
  if (callee.type !== "MemberExpression") return callee.type === "Import";
  const owner = callee.object.type === "Identifier" ? callee.object.name : memberName(callee.object);
  return memberName(callee) === "import" && /^(steal|System|SystemJS|loader)$/.test(owner ?? "");
}

function requiredNames(call: t.Node): ImportedName[] {
  const access = accessOf(call);
  const declarator = parentOf(access ?? call);
  if (declarator?.type !== "VariableDeclarator") return [];
  const { id } = declarator;
  if (id.type === "Identifier") return [{ local: id, imported: access ? (memberName(access) ?? "") : WHOLE }];
  if (id.type !== "ObjectPattern" || access) return [];
  return id.properties.flatMap((property) =>
    property.type === "ObjectProperty" && property.value.type === "Identifier"
      ? [{ local: property.value, imported: keyName(property) ?? "" }]
      : [],
  );
}

function readDeclarations(script: ParsedScript, facts: ModuleFacts): void {
  const add = (node: t.Node, literal: t.StringLiteral, form: ModuleImport["form"], names: ImportedName[] = []) => {
    const record = { specifier: literal.value, literal, form, node, names };
    facts.imports.push(record);
    return record;
  };
  for (const node of script.program.body) {
    if (/^(Import|Export)/.test(node.type)) facts.format = "esm";
    if (node.type === "ImportDeclaration") {
      const names = node.specifiers.map((one) => ({
        local: one.local,
        imported:
          one.type === "ImportSpecifier"
            ? nameOf(one.imported)
            : one.type === "ImportDefaultSpecifier"
              ? "default"
              : WHOLE,
      }));
      add(node, node.source, "import", names);
    } else if (node.type === "ExportAllDeclaration") {
      facts.reexports.push({ from: add(node, node.source, "reexport"), imported: WHOLE, exported: undefined });
    } else if (node.type === "ExportDefaultDeclaration") {
      append(facts.exports, "default", node.declaration);
    } else if (node.type === "TSExportAssignment") {
      append(facts.exports, WHOLE, node.expression);
    } else if (node.type === "ExportNamedDeclaration") {
      const from = node.source && add(node, node.source, "reexport");
      for (const one of node.specifiers) {
        const exported = nameOf(one.exported);
        if (from)
          facts.reexports.push({ from, exported, imported: one.type === "ExportSpecifier" ? one.local.name : WHOLE });
        else if (one.type === "ExportSpecifier") append(facts.exports, exported, one.local);
      }
      const { declaration } = node;
      const declared =
        declaration?.type === "VariableDeclaration" ? declaration.declarations : declaration ? [declaration] : [];
      for (const one of declared)
        if ("id" in one && one.id?.type === "Identifier") append(facts.exports, one.id.name, one.id);
    }
  }
}

function readCalls(script: ParsedScript, facts: ModuleFacts): void {
  for (const node of script.nodes("CallExpression")) {
    const literal = node.arguments[0] as t.Node;
    const required = requiredSpecifier(node);
    const loaded = node.callee.type === "Import" ? stringValue(literal) : undefined;
    const amd = amdParts(node);
    if (required !== undefined) {
      facts.imports.push({ specifier: required, literal, form: "require", node, names: requiredNames(node) });
      if (facts.format === "global") facts.format = "commonjs";
    } else if (loaded !== undefined) {
      facts.imports.push({ specifier: loaded, literal, form: "dynamic", node, names: [] });
    } else if (amd) {
      amd.dependencies.forEach((dependency, index) => {
        const specifier = nameIn(node, stringValue(dependency));
        const local = amd.factory.params[index];
        const names = local?.type === "Identifier" ? [{ local, imported: WHOLE }] : [];
        if (specifier !== undefined) facts.imports.push({ specifier, literal: dependency, form: "amd", node, names });
      });
      if (facts.format === "global" && amd.dependencies.length > 0) facts.format = "amd";
      for (const result of script.nodesIn(amd.factory, "ReturnStatement")) {
        if (result.argument && enclosingFunction(result) === amd.factory) append(facts.exports, WHOLE, result.argument);
      }
    }
  }
}

function readCommonExports(script: ParsedScript, facts: ModuleFacts): void {
  const wholes = (script.globals.get("module") ?? []).flatMap((module) => {
    const access = accessOf(module);
    return access && memberName(access) === "exports" ? [access] : [];
  });
  for (const target of [...wholes, ...(script.globals.get("exports") ?? [])]) {
    const access = accessOf(target);
    const assignment = access && callOf(access) ? undefined : assignmentTo(access ?? target);
    const name = access ? memberName(access) : WHOLE;
    if (!assignment || name === undefined) continue;
    append(facts.exports, name, assignment.right);
    if (facts.format === "global") facts.format = "commonjs";
  }
}

/** What a script imports and exports, in any module system. */
export function readModule(script: ParsedScript): ModuleFacts {
  const facts: ModuleFacts = { format: "global", imports: [], exports: new Map(), reexports: [] };
  readDeclarations(script, facts);
  readCalls(script, facts);
  readCommonExports(script, facts);
  facts.imports.sort((a, b) => startOf(a.literal) - startOf(b.literal));
  return facts;
}
