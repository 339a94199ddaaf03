import {
  code,
  isCall,
  isClassValue,
  isMember,
  memberName,
  valuesOf,
  type Call,
  type Script,
  type t,
  type Value,
} from "../../../../src/authoring.ts";
import { useHelper } from "../../../compat/index.ts";
import { cloneable } from "../../../compat/parts/data-helpers.ts";
import { functionOf } from "../code/functions.ts";
import { isLegacy, isObservable } from "../core/kinds.ts";
import { observablesAround } from "../core/neighbours.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import { aliased } from "../lists/recognition.ts";

/** Whether the browser clones the first argument of a call. */
function clones(script: Script, call: Call): boolean {
  const name = memberName(call.callee) ?? script.source(call.callee);
  if (/^(structuredClone|postMessage|pushState|replaceState)$/.test(name)) return !functionOf(call.callee);
  if (!isMember(call.callee) || (name !== "put" && name !== "add")) return false;
  const store = aliased(call.callee.object);
  return isCall(store) && /^(objectStore|createObjectStore)$/.test(memberName(store.callee) ?? "");
}

/** The values that some data is, or holds in the objects and arrays that it is written as. */
function valuesIn(data: t.Node, seen = new Set<t.Node>()): Value[] {
  return valuesOf(data).flatMap((value) => {
    if (value.kind !== "node" || seen.has(value.node)) return value.kind === "node" ? [] : [value];
    const { node } = value;
    seen.add(node);
    const entries =
      node.type === "ObjectExpression" ? node.properties : node.type === "ArrayExpression" ? node.elements : [];
    return entries.flatMap((entry) => {
      const held =
        entry?.type === "ObjectProperty" ? entry.value : entry?.type === "SpreadElement" ? entry.argument : entry;
      return held ? valuesIn(held, seen) : [];
    });
  });
}

function inspectClone(plan: Plan, script: Script, data: t.Node): void {
  const values = valuesIn(data);
  const seen = values.filter(isClassValue).flatMap(({ type }) => (isLegacy(type) && isObservable(type) ? [type] : []));
  // A worker, which loads no CanJS, posts no observables.
  const isUnseen =
    values.some(({ kind }) => kind === "unknown") && script.imports.ofCan.length > 0 && script.canEdit(data);
  const types = seen.length > 0 ? seen : isUnseen ? observablesAround(plan, script.file) : [];
  plan.rewrite(data, types, () => script.replace(data, code`${useHelper(cloneable, data)}(${data})`), {
    suitsLegacy: true,
  });
}

/** The new classes give proxies, which history, messages and IndexedDB refuse. */
export const cloning: Rule = {
  script(plan, script) {
    if (!/structuredClone|postMessage|(push|replace)State|[oO]bjectStore/.test(script.text)) return;
    for (const call of script.nodes("CallExpression")) {
      const [data] = call.arguments;
      const isWrapped = isCall(data) && script.source(data.callee) === cloneable.name;
      if (data && data.type !== "SpreadElement" && !isWrapped && clones(script, call)) inspectClone(plan, script, data);
    }
  },
};
