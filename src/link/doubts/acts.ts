// What parsed code does to the values that we cannot identify.
import type * as t from "@babel/types";
import { memoize } from "../../base/memoize.ts";
import { append } from "../../base/search.ts";
import type { ParsedScript } from "../../parsed/script.ts";
import { callOf, keyName, memberName, stringValue, type Member } from "../../syntax/nodes.ts";
import { isJQuery } from "../calls.ts";
import { literalOf, valuesOf } from "../evaluate.ts";
import { externalSpecifier } from "../modules.ts";
import type { LinkedProject } from "../project.ts";
import type { External, Value } from "../value.ts";
import { COMPONENT_OPTIONS, EVENT_ACTS, UTILITIES, type Act } from "./doubt.ts";

/** jQuery has `attr`, `each` and `on` too. */
const ELEMENT_NAME = /^(\$\w*|el|elem|element)$/;

function actsOfMember(member: Member): Act[] {
  const name = memberName(member);
  const { object } = member;
  const owner = object.type === "Identifier" ? object.name : (memberName(object) ?? "");
  if (name === undefined || UTILITIES.test(owner) || (name !== "viewModel" && ELEMENT_NAME.test(owner))) return [];
  const given = /^(on|one|bind|listenTo)$/.test(name) ? (callOf(member)?.arguments ?? []) : [];
  const events = given.map((argument) => stringValue(argument) ?? "").filter((event) => EVENT_ACTS.test(event));
  return [`.${name}`, ...events.map((event): Act => `"${event}"`)];
}

function actsOfNew({ arguments: [options] }: t.NewExpression): Act[] {
  const literal = literalOf(options);
  const mayHoldMore =
    literal?.type === "ObjectExpression"
      ? literal.properties.some((one) => COMPONENT_OPTIONS.test(keyName(one) ?? "content"))
      : literal === undefined && options !== undefined && valuesOf(options).some(({ kind }) => kind === "unknown");
  return mayHoldMore ? ["new", "new(options)"] : ["new"];
}

/** A function from outside that is given something may be a loader. CanJS's and jQuery's are not. */
function mayBeAnything(value: Value): boolean {
  if (value.kind !== "result") return value.kind === "unknown";
  const { call, callee } = value;
  return call.type !== "NewExpression" && call.arguments.length > 0 && callee.name === undefined && !isJQuery(callee);
}

export interface ScriptActs {
  /** On what may be anything. */
  onUnknown: Set<Act>;
  /** On what is no part of the project as far as we can see, or on what that makes. */
  onExternal: Map<External, Act[]>;
}

export const actsIn = memoize((script: ParsedScript): ScriptActs => {
  const found: ScriptActs = { onUnknown: new Set(), onExternal: new Map() };
  const note = (target: t.Node | null | undefined, acts: readonly Act[]): void => {
    for (const value of target ? valuesOf(target) : []) {
      const origin = value.kind === "result" ? value.callee : value;
      for (const act of acts) {
        if (origin.kind === "external") append(found.onExternal, origin, act);
        if (mayBeAnything(value)) found.onUnknown.add(act);
      }
    }
  };
  for (const member of [...script.nodes("MemberExpression"), ...script.nodes("OptionalMemberExpression")])
    note(member.object, actsOfMember(member));
  for (const node of script.nodes("NewExpression")) note(node.callee, actsOfNew(node));
  for (const node of [...script.nodes("ClassDeclaration"), ...script.nodes("ClassExpression")])
    note(node.superClass, [".extend"]);
  return found;
});

const filesByAct = memoize<LinkedProject, Map<Act, ReadonlySet<string>>>(() => new Map());

/** Whether a file, one that loads it or one that it loads does something to an unknown value. */
export function isDoneNear(project: LinkedProject, path: string, act: Act): boolean {
  const known = filesByAct(project);
  if (!known.has(act)) {
    const doers = project.scripts
      .filter((one) => !one.file.isDocument && actsIn(one).onUnknown.has(act))
      .map(({ file }) => file.path);
    const callers = doers.flatMap((doer) => project.graph.importersOf(doer));
    known.set(act, new Set([...project.graph.withDependencies(doers), ...callers]));
  }
  return known.get(act)?.has(path) === true;
}

const ANY_FILE = "";
const ANY_EXPORT = "";

/** Each act on an external module, as `file, module, export, act`. A file that does not import it got it from another. */
const externalActs = memoize((project: LinkedProject) => {
  const keys = new Set<string>();
  for (const script of project.scripts.filter(({ file }) => !file.isDocument)) {
    const imported = new Set(script.module.imports.map(({ specifier }) => externalSpecifier(script, specifier)));
    for (const [{ module, path }, acts] of actsIn(script).onExternal) {
      const file = imported.has(module) ? script.file.path : ANY_FILE;
      for (const name of [ANY_EXPORT, ...path.slice(0, 1)])
        for (const act of acts) keys.add([file, module, name, act].join("\n"));
    }
  }
  return keys;
});

/** Whether the project does something to what a file imports from a module that we could not open. */
export const isDoneToImport = (
  project: LinkedProject,
  path: string,
  module: string,
  name: string | undefined,
  act: Act,
): boolean =>
  [path, ANY_FILE].some((file) => externalActs(project).has([file, module, name ?? ANY_EXPORT, act].join("\n")));
