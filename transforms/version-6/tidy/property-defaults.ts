import {
  accessOf,
  bindingOf,
  canName,
  destinationsOf,
  doubtsOf,
  externalOf,
  globalName,
  isCall,
  isClassValue,
  isMember,
  keyName,
  memberName,
  memoize,
  parentOf,
  scriptOf,
  type CanClass,
  type ClassMember,
  type Project,
  type t,
} from "../../../src/authoring.ts";
import { descendantsOf, hasInstanceFields, isExported, ownSetting, projectOf, usesOfSetting } from "./class-facts.ts";
import { writesTo } from "./element-writes.ts";
import { canRemove, removeMember } from "./remove-member.ts";
import { tidyRow } from "./row.ts";
import { hasIdleSeal } from "./seal.ts";
import { needOf } from "./untyped-props.ts";

/** An element calls its view-model's methods on itself, which gives the view-model nothing. */
function onlyTakesMethods(prototype: t.Node): boolean {
  const method = accessOf(prototype);
  const call = method && parentOf(accessOf(method));
  return (
    isCall(call) && /^(apply|call)$/.test(memberName(call.callee) ?? "") && call.arguments[0]?.type === "ThisExpression"
  );
}

/** Whether a use of a class can neither extend it, add a prop to it nor read its schema. */
function leavesItAsItIs(use: t.Node): boolean {
  const parent = parentOf(use);
  if (accessOf(use) && memberName(parent) === "prototype") return onlyTakesMethods(parent as t.Node);
  if (accessOf(use)) return !/^(extend|)$/.test(memberName(parent) ?? "");
  if (parent?.type === "NewExpression") return parent.callee === use;
  if (!isCall(parent)) return parent?.type === "BinaryExpression" || keyName(parent) === "type";
  return (
    globalName(externalOf(parent.callee)) === "customElements.define" ||
    /^type\.(check|convert|maybe|maybeConvert)$/.test(canName(parent.callee) ?? "")
  );
}

const doubtedClasses = memoize(
  (project: Project) =>
    new Set(doubtsOf(project).flatMap((doubt) => doubt.values().flatMap((one) => (isClassValue(one) ? one.type : [])))),
);

/** Whether the class as it is written is all that its defaults apply to. */
function standsAlone(type: CanClass): boolean {
  const project = projectOf(type);
  const hasUnseenUsers =
    project.isLoose || !project.options.seal ? isExported(type) : doubtedClasses(project).has(type);
  return (
    !hasUnseenUsers &&
    !type.parent &&
    descendantsOf(type).length === 0 &&
    usesOfSetting(type, "propertyDefaults").length === 0 &&
    usesOfSetting(type, "props").every((use) => !accessOf(use) && parentOf(use)?.type !== "AssignmentExpression") &&
    destinationsOf(type.node).every(leavesItAsItIs)
  );
}

const showsEveryProp = (type: CanClass): boolean =>
  type.members.opaque.length === 0 &&
  !type.staticMember("define") &&
  !hasInstanceFields(type) &&
  (!type.staticMember("props") || ownSetting(type, "props") !== undefined);

function doesWithout(member: ClassMember): boolean {
  const need = needOf(member);
  if (need === "nothing") return true;
  if (need === "defaults" || member.name === undefined) return false;
  return writesTo(member.type, member.name, need).every((kind) =>
    need === "opaque" ? kind !== "unknown" : kind === need,
  );
}

export const propertyDefaults = tidyRow(
  "property-defaults",
  "drops DeepObservable where it converts nothing",
  (type) => {
    const setting = ownSetting(type, "propertyDefaults");
    if (!setting || canName(setting.value) !== "DeepObservable" || !canRemove(setting.node)) return;
    // The seal is what shows that no key arrives from data that the code does not show.
    if (!hasIdleSeal(type) || !standsAlone(type) || !showsEveryProp(type) || !type.members.all.every(doesWithout))
      return;
    removeMember(setting.node);
    const imported = bindingOf(isMember(setting.value) ? setting.value.object : setting.value);
    if (imported) scriptOf(setting.node).imports.removeIfUnused(imported);
  },
);
