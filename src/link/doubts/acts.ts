// What parsed code does to the values that we cannot identify.
import type * as t from "@babel/types";
import { memoize } from "../../base/memoize.ts";
import { append } from "../../base/search.ts";
import type { ParsedScript } from "../../parsed/script.ts";
import { keyName, memberName, stringValue } from "../../syntax/nodes.ts";
import { isJQuery } from "../calls.ts";
import { literalOf, valuesOf } from "../evaluate.ts";
import { externalSpecifier } from "../modules.ts";
import type { LinkedProject } from "../project.ts";
import type { External, Value, Values } from "../value.ts";
import { COMPONENT_OPTIONS, LISTENERS, UTILITIES, type Act } from "./doubt.ts";

/** jQuery has `attr`, `each` and `on` too. */
const ELEMENT_NAME = /^(\$\w*|el|elem|element)$/;

function mayPassOptions({ arguments: [options] }: t.NewExpression): boolean {
  const literal = literalOf(options);
  if (literal?.type === "ObjectExpression")
    return literal.properties.some((one) => COMPONENT_OPTIONS.test(keyName(one) ?? "content"));
  return options !== undefined && valuesOf(options).some(({ kind }) => kind === "unknown");
}

/** The expressions to which a script does something. */
function targetsOf(script: ParsedScript, act: Act): t.Node[] {
  if (act === "new(data)")
    return script.nodes("NewExpression").flatMap((node) => (node.arguments[0] ? node.callee : []));
  if (act === "new" || act === "new(options)")
    return script.nodes("NewExpression").flatMap((node) => (act === "new" || mayPassOptions(node) ? node.callee : []));
  const members = act.startsWith(".")
    ? script.members(act.slice(1))
    : LISTENERS.flatMap((name) => script.methodCalls(name))
        .filter(({ call }) => call.arguments.some((argument) => stringValue(argument) === act.slice(1, -1)))
        .map(({ callee }) => callee);
  const owners = members.flatMap(({ object }) => {
    const name = object.type === "Identifier" ? object.name : (memberName(object) ?? "");
    return UTILITIES.test(name) || (act !== ".viewModel" && ELEMENT_NAME.test(name)) ? [] : object;
  });
  const classes = act === ".extend" ? [...script.nodes("ClassDeclaration"), ...script.nodes("ClassExpression")] : [];
  return [...owners, ...classes.flatMap(({ superClass }) => superClass ?? [])];
}

/** Makes a function that computes its result once for each object and act. */
function byAct<Key extends object, Result>(compute: (key: Key, act: Act) => Result): (key: Key, act: Act) => Result {
  const resultsOf = memoize<Key, Map<Act, Result>>(() => new Map());
  return (key, act) => {
    const results = resultsOf(key);
    if (!results.has(act)) results.set(act, compute(key, act));
    return results.get(act) as Result;
  };
}

const targetValues = byAct((script: ParsedScript, act): Values =>
  script.file.isDocument ? [] : targetsOf(script, act).flatMap(valuesOf),
);

/** A function from outside that is given something may be a loader. CanJS's and jQuery's are not. */
function mayBeAnything(value: Value): boolean {
  if (value.kind !== "result") return value.kind === "unknown";
  const { call, callee } = value;
  return call.type !== "NewExpression" && call.arguments.length > 0 && callee.name === undefined && !isJQuery(callee);
}

export const isDoneToUnknown = (script: ParsedScript, act: Act): boolean =>
  targetValues(script, act).some(mayBeAnything);

/** What is no part of the project as far as we can see, and to which, or to whose result, a script does something. */
export const externalTargets = (script: ParsedScript, act: Act): External[] =>
  targetValues(script, act).flatMap((value) =>
    value.kind === "result" ? value.callee : value.kind === "external" ? value : [],
  );

const filesNear = byAct((project: LinkedProject, act) => {
  const doers = project.scripts.filter((script) => isDoneToUnknown(script, act)).map(({ file }) => file.path);
  return new Set([
    ...project.graph.withDependencies(doers),
    ...doers.flatMap((doer) => project.graph.importersOf(doer)),
  ]);
});

/** Whether a file, one that loads it or one that it loads does something to an unknown value. */
export const isDoneNear = (project: LinkedProject, path: string, act: Act): boolean =>
  filesNear(project, act).has(path);

const targetsByModule = byAct((project: LinkedProject, act) => {
  const targets = new Map<string, { script: ParsedScript; name: string | undefined }[]>();
  for (const script of project.scripts)
    for (const { module, path } of externalTargets(script, act)) append(targets, module, { script, name: path[0] });
  return targets;
});

/** Whether the project does something to what a file imports from a module that we could not open. */
export function isDoneToImport(
  project: LinkedProject,
  path: string,
  module: string,
  name: string | undefined,
  act: Act,
): boolean {
  // A script that does not import the module has got the value from one that does.
  const mayHaveIt = (script: ParsedScript): boolean =>
    script.file.path === path ||
    !script.module.imports.some(({ specifier }) => externalSpecifier(script, specifier) === module);
  const targets = targetsByModule(project, act).get(module) ?? [];
  return targets.some((target) => (name === undefined || target.name === name) && mayHaveIt(target.script));
}
