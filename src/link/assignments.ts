import type * as t from "@babel/types";
import { scriptOf, type ParsedScript } from "../parsed/script.ts";
import { memberName, stringValue } from "../syntax/nodes.ts";
import { append } from "../base/search.ts";
import { valuesOf } from "./evaluate.ts";
import { memoize } from "../base/memoize.ts";
import { projectOf, type LinkedProject } from "./project.ts";
import { type Value } from "./value.ts";

const assignmentsByName = memoize((project: LinkedProject) => {
  const byName = new Map<string, t.AssignmentExpression[]>();
  for (const assignment of project.scripts.flatMap((script) => script.nodes("AssignmentExpression"))) {
    const name = memberName(assignment.left);
    if (name !== undefined) append(byName, name, assignment);
  }
  return { byName, byOwner: new Map<string, Map<Value, t.Node[]>>() };
});

/** The expressions that the project assigns to one property of a value. */
export function assignedValues(owner: Value, name: string, at: t.Node): t.Node[] {
  const { byName, byOwner } = assignmentsByName(projectOf(scriptOf(at).file));
  if (!byOwner.has(name)) {
    const assigned = new Map<Value, t.Node[]>();
    byOwner.set(name, assigned);
    for (const { left, right } of byName.get(name) ?? []) {
      for (const target of valuesOf((left as t.MemberExpression).object)) append(assigned, target, right);
    }
  }
  return byOwner.get(name)?.get(owner) ?? [];
}

const keyWrites = memoize((script: ParsedScript) => {
  const writes = new Map<string | undefined, { owner: t.Node; value: t.Node }[]>();
  for (const { call, callee } of script.methodCalls("attr")) {
    const [key, value] = call.arguments;
    if (value) append(writes, stringValue(key), { owner: callee.object, value });
  }
  return writes;
});

/** The calls `owner.attr(name, value)` in one script. */
export const attrWrites = (script: ParsedScript, name: string): { owner: t.Node; value: t.Node }[] =>
  keyWrites(script).get(name) ?? [];
