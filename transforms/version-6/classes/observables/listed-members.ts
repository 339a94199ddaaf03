import { code, isCall, isMerge, parentOf, type ClassMember } from "../../../../src/authoring.ts";
import { useHelper } from "../../../compat/index.ts";
import { listMembers } from "../../../compat/parts/data-helpers.ts";
import { classFacts } from "../core/class-facts.ts";
import type { Draft } from "../core/draft.ts";
import type { Rule } from "../core/rule.ts";
import type { Use } from "../core/uses.ts";

const LISTS_OWN = /^Object\.(keys|values|entries|assign)$|(^|\.)(keys|values|each|forOwn|functions|methods)$/;
const LISTS_INHERITED = /(^|\.)(forIn|keysIn|allKeys|functionsIn|assignIn)$|^Object\.getPrototypeOf$/;

/** Whether a use goes through the enumerable keys of a class's prototype. */
function listsMembers({ node, script }: Use, isPrototype: boolean): boolean {
  const parent = parentOf(node);
  if (parent?.type === "ForInStatement") return parent.right === node;
  if (parent?.type === "SpreadElement") return isPrototype;
  if (!isCall(parent) || parent.callee === node) return false;
  const callee = script.source(parent.callee);
  return LISTS_INHERITED.test(callee) || (isPrototype && (LISTS_OWN.test(callee) || isMerge(parent)));
}

/** Whether a use looks for props on a prototype, or adds an accessor that would be taken for one. */
function needsProps({ node, script, name }: Use): boolean {
  const parent = parentOf(node);
  if (parent?.type === "BinaryExpression") return parent.operator === "in";
  const callee = isCall(parent) && parent.callee !== node ? script.source(parent.callee) : name;
  return /(hasOwn(Property)?(\.call)?|getOwnProperty\w+|define(Property|Properties|LazyValue))$/.test(callee ?? "");
}

const enumerationOf = classFacts(() => ({ isEnumerated: false, needsProps: false }));

function writeListing(draft: Draft): void {
  const { type, script } = draft;
  const isMember = ({ name = "", role }: ClassMember): boolean => name !== "*" && name !== "#" && role !== "accessor";
  const names = [...type.members.named.values()].filter(isMember).map(({ name = "" }) => script.quote(name));
  draft.addAfter(`${useHelper(listMembers, draft.at)}(${draft.name}, [${names.join(", ")}])`);
}

/** A legacy class's methods were enumerable, and its props were on its prototype from the start. */
export const listedMembers: Rule = {
  only: "observables",
  use(plan, use) {
    for (const type of use.legacy("prototype")) enumerationOf(plan, type).needsProps ||= needsProps(use);
    if (use.access) return;
    const listed = (["prototype", "instance"] as const).flatMap((role) => {
      const types = use.legacy(role).filter(({ api, form }) => api === "define" && form === "extend");
      return types.length > 0 && listsMembers(use, role === "prototype") ? types : [];
    });
    for (const type of listed.flatMap(({ lineage }) => lineage)) enumerationOf(plan, type).isEnumerated = true;
  },
  write(draft) {
    const facts = enumerationOf(draft.plan, draft.type);
    if (facts.isEnumerated) writeListing(draft);
    else if (facts.needsProps)
      draft.addAfter(
        code`// This defines the props now, and not on first use.\n${draft.use("Reflect")}.getSchema(${draft.name})`,
      );
  },
};
