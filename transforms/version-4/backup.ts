import {
  append,
  canName,
  classesIn,
  classesOf,
  code,
  isRepeatable,
  memoize,
  scriptOf,
  valuesOf,
  type CanClass,
  type Project,
  type Script,
  type t,
  type Transform,
} from "../../src/authoring.ts";
import { holderOf } from "../common/expressions.ts";
import { dropImport, importsOf, usesOfImport } from "../common/references.ts";
import { allTemplates } from "../common/sites.ts";
import { FINDINGS } from "./findings.ts";
import { readKey } from "./scope/keys.ts";
import { evaluate } from "./scope/reading.ts";
import { usesIn } from "./scope/uses.ts";

const MODULE = "can-define-backup";
const METHODS = ["backup", "isDirty", "restore"];

/** The imports that count on the package changing every DefineMap. */
const bareImports = (script: Script) => importsOf(script, MODULE).filter((record) => usesOfImport(record).length === 0);

const needsMixin = (type: CanClass, method: string): boolean =>
  type.api === "define" && type.family === "map" && !type.member(method);

/** The expression that names a class right after its definition. */
function nameOf({ node, form }: CanClass): t.Node | undefined {
  const holder = holderOf(node);
  return form === "extend" && holder && isRepeatable(holder) ? holder : undefined;
}

const plan = memoize((project: Project) => {
  const types = new Set<CanClass>();
  const unclear = new Map<Script, t.Node[]>();
  if (!project.scripts.some((script) => bareImports(script).length > 0)) return { types, unclear };
  for (const script of project.scripts) {
    for (const method of METHODS) {
      for (const { callee } of script.methodCalls(method)) {
        const receivers = classesOf(callee.object, "instance").filter((type) => needsMixin(type, method));
        for (const type of receivers.filter(nameOf)) types.add(type);
        const isUnknown = valuesOf(callee.object).every(({ kind }) => kind === "unknown" || kind === "deep");
        if (isUnknown || !receivers.every(nameOf)) append(unclear, script, callee.property);
      }
    }
  }
  for (const use of allTemplates(project).flatMap(usesIn)) {
    const method = use.part.kind === "lookup" ? readKey(use.part.key, false).path.at(-1)?.name : undefined;
    if (!method || !METHODS.includes(method)) continue;
    const key = use.part.key.slice(0, -method.length).replace(/[.@]$/, "") || "this";
    for (const owner of evaluate(use, { ...use.part, kind: "lookup", key }))
      if (owner.kind === "instance" && needsMixin(owner.type, method) && nameOf(owner.type)) types.add(owner.type);
  }
  return { types, unclear };
});

const mixedIn = (script: Script): CanClass[] =>
  script
    .nodes("CallExpression")
    .flatMap(({ callee, arguments: [type] }) =>
      type && canName(callee) === "defineBackup" ? classesOf(type, "class") : [],
    );

export const backup: Transform = {
  name: "can-define-backup/mixin",
  version: 4,
  summary: "can-define-backup is applied to each type that uses it",
  script(script) {
    const { types, unclear } = plan(script.project);
    const own =
      types.size > 0 ? classesIn(script).filter((type) => types.has(type) && !mixedIn(script).includes(type)) : [];
    for (const type of own) {
      const defineBackup = script.imports.module(MODULE, "defineBackup", type.node);
      const name = script.source(nameOf(type) as t.Node);
      if (defineBackup) script.statements.addAfter(type.node, code`${defineBackup}(${name})${script.style.semi}`);
    }
    for (const at of unclear.get(script) ?? []) script.report(at, FINDINGS.backupMixin);
    // The import is the only sign that the types of unselected files still need the mixin.
    if (bareImports(script).length > 0 && [...types].every((type) => scriptOf(type.node).file.editable))
      for (const record of bareImports(script)) dropImport(script, record);
  },
};
