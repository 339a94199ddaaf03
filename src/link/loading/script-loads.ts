// What a parsed script loads.
import type * as t from "@babel/types";
import { isPattern, type Load } from "../../base/loading.ts";
import { isLoaderCall, WHOLE, type ModuleImport } from "../../parsed/module.ts";
import type { ParsedScript } from "../../parsed/script.ts";
import {
  accessOf,
  bindingOf,
  callOf,
  isCall,
  isDiscarded,
  isFunction,
  isMember,
  memberName,
  parentOf,
  stringValue,
} from "../../syntax/nodes.ts";
import { ANYTHING, patternsOf, withoutSubstitutions } from "./patterns.ts";

/** Whether a text may load a module in another way than by `import … from`. */
export const CALLS_LOADER =
  /\b(?:require|requirejs|define|steal|import|importScripts)\s*\(|\.(?:glob\w*|context|webpackContext)\s*\(/;

/** Whether nothing looks at the module that a call gives, or promises. */
function isIgnoredResult(call: t.Node): boolean {
  const parent = parentOf(call);
  if (parent?.type === "AwaitExpression") return isDiscarded(parent);
  const access = accessOf(call);
  const chained = access && callOf(access);
  if (!chained) return isDiscarded(call);
  const [handler] = chained.arguments;
  if (memberName(access) === "then") return isFunction(handler) && handler.params.length === 0;
  return /^(catch|finally)$/.test(memberName(access) ?? "") && isIgnoredResult(chained);
}

function takenBy({ form, names, node }: ModuleImport, script: ParsedScript): string[] | undefined {
  const passedOn = form === "reexport" ? script.module.reexports.filter(({ from }) => from.node === node) : [];
  const taken = [...names, ...passedOn].map(({ imported }) => imported);
  if (taken.includes(WHOLE)) return undefined;
  return taken.length > 0 || form === "import" || form === "amd" || isIgnoredResult(node) ? taken : undefined;
}

/** `module.name`, or `spyOn(module, "name")`. */
function namesOneExport(use: t.Node): boolean {
  const call = parentOf(use);
  const key = isCall(call) && call.arguments[0] === use ? stringValue(call.arguments[1]) : memberName(accessOf(use));
  return key !== undefined;
}

/** Whether a whole module goes where its exports are no longer told apart: into an array, a call or `module[name]`. */
function isHandedOn({ form, names, node }: ModuleImport): boolean {
  if (form === "dynamic") return parentOf(node)?.type !== "AwaitExpression" && !accessOf(node) && !isDiscarded(node);
  const namespace = form === "import" ? names.find(({ imported }) => imported === WHOLE) : undefined;
  return bindingOf(namespace?.local)?.references.some((use) => !namesOneExport(use)) ?? false;
}

function importLoad(record: ModuleImport, script: ParsedScript): Load {
  const specifier = withoutSubstitutions(record.specifier);
  return {
    specifier,
    kind: isHandedOn(record) ? "call" : "import",
    takes: takenBy(record, script),
    locals: record.names.map(({ local }) => local.name),
    ...(specifier !== record.specifier && { source: record.specifier }),
  };
}

/** The patterns of Vite's `import.meta.glob` and webpack's `require.context`. */
function globsOf({ callee, arguments: [first, second] }: t.CallExpression, script: ParsedScript): string[] | undefined {
  if (!first || !isMember(callee) || !/^(glob|context|webpackContext)/.test(memberName(callee) ?? "")) return undefined;
  if (!/^(import\.meta|require)$/.test(script.source(callee.object))) return undefined;
  const given = patternsOf(first).filter((pattern) => !pattern.startsWith("!"));
  if (memberName(callee)?.startsWith("glob")) return given;
  const isFlat = second?.type === "BooleanLiteral" && !second.value;
  return given.map((folder) => `${folder.replace(/\/$/, "")}/${isFlat ? "*" : ANYTHING}`);
}

/** The arguments of a call that name modules. */
function loadedArguments(call: t.CallExpression): t.Node[] {
  const { callee } = call;
  if (isLoaderCall(call)) return call.arguments.slice(0, 1);
  if (callee.type !== "Identifier" || (bindingOf(callee) && callee.name !== "require")) return [];
  const [first] = call.arguments;
  const list = call.arguments.find((one) => one.type === "ArrayExpression")?.elements.filter((one) => one !== null);
  if (callee.name === "define") return list ?? [];
  if (/^require(js)?$/.test(callee.name)) return list ?? (first && first.type !== "ObjectExpression" ? [first] : []);
  const isName = (one: t.Node): boolean => !isFunction(one) && one.type !== "ObjectExpression";
  return /^(steal|importScripts)$/.test(callee.name) ? call.arguments.filter(isName) : [];
}

function filterOf({ arguments: [, , filter] }: t.CallExpression): RegExp | undefined {
  try {
    return filter?.type === "RegExpLiteral" ? new RegExp(filter.pattern, filter.flags.replace(/[gy]/g, "")) : undefined;
  } catch {
    // Without it the pattern means more files, which is safe.
    return undefined;
  }
}

function callLoads(call: t.CallExpression, script: ParsedScript, known: ReadonlySet<t.Node>): Load[] {
  const globs = globsOf(call, script);
  const loaded = globs ? call.arguments.slice(0, 1) : loadedArguments(call).filter((one) => !known.has(one));
  return loaded.flatMap((argument) => {
    const takes = call.arguments.length === 1 && isIgnoredResult(call) ? [] : undefined;
    const source = stringValue(argument) ?? script.source(argument);
    return (globs ?? patternsOf(argument)).map((specifier): Load => ({
      specifier,
      kind: "call",
      takes,
      filter: globs && filterOf(call),
      ...(isPattern(specifier) && { source }),
    }));
  });
}

export function scriptLoads(script: ParsedScript): Load[] {
  const { imports } = script.module;
  const known = new Set(imports.map(({ literal }) => literal));
  const isTypeOnly = ({ node }: ModuleImport): boolean =>
    node.type === "ImportDeclaration" && node.importKind === "type";
  return [
    ...imports.map((record) => ({ ...importLoad(record, script), ...(isTypeOnly(record) && { takes: [] }) })),
    ...(CALLS_LOADER.test(script.text) ? script.nodes("CallExpression") : []).flatMap((call) =>
      callLoads(call, script, known),
    ),
    ...script
      .nodes("TSExternalModuleReference")
      .map(({ expression }): Load => ({ specifier: expression.value, kind: "call" })),
  ];
}
