import type { ClassMember } from "../../../../src/authoring.ts";
import type { Plan } from "../core/plan.ts";
import { CONSTRUCT_HOOK, RESERVED_NAME } from "../core/reasons.ts";
import type { Rule } from "../core/rule.ts";
import { feed, propClass } from "../data/flow.ts";
import { initialValues } from "./defaults.ts";
import { readProp, UNSUPPORTED_DEFINITION } from "./prop.ts";
import { hasClashingBehaviours, INHERITED_DEFAULT, inspectInheritedDefault } from "./redefinitions.ts";
import { ASYNC_SETTER } from "./setters.ts";

const RESERVED_MEMBERS = /^(constructor|_data|_computed|_define|_instanceDefinitions|__proto__)$/;

function inspectMember(plan: Plan, member: ClassMember): void {
  const { type, name = "", role } = member;
  if (name === "setup") plan.keep(type, CONSTRUCT_HOOK, name);
  if (RESERVED_MEMBERS.test(name) || (type.family === "list" && name === "items")) plan.keep(type, RESERVED_NAME, name);
  if (role !== "method" && hasClashingBehaviours(member)) plan.keep(type, UNSUPPORTED_DEFINITION, name);
  if (role !== "prop") return;
  const prop = readProp(member);
  if (prop.obstacle) plan.keep(type, prop.obstacle, name);
  if (prop.type.kind === "inline") {
    plan.tie([type, prop.type.type]);
    plan.inspect(prop.type.type);
  }
  for (const data of initialValues(prop)) feed(plan, propClass(type, name), data);
  inspectInheritedDefault(plan, prop);
}

/** Looks for what keeps a map or a list from being converted, among its own members. */
export const declaredMembers: Rule = {
  only: "observables",
  findings: [ASYNC_SETTER, UNSUPPORTED_DEFINITION, INHERITED_DEFAULT],
  definition(plan, type) {
    for (const member of type.members.all) inspectMember(plan, member);
  },
};
