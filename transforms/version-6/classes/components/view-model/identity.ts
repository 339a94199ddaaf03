import {
  accessOf,
  callOf,
  canName,
  classAt,
  code,
  componentsUsing,
  connectionOf,
  isCall,
  keyName,
  memberName,
  parentOf,
  scriptOf,
  viewModelOf,
  type CanClass,
  type FindingKind,
  type Piece,
  type t,
} from "../../../../../src/authoring.ts";
import { newMethod } from "../../code/function-edits.ts";
import { classFacts } from "../../core/class-facts.ts";
import type { Draft } from "../../core/draft.ts";
import { anyScriptAround } from "../../core/neighbours.ts";
import type { Plan } from "../../core/plan.ts";
import type { Rule } from "../../core/rule.ts";
import { isUnknown, type Use } from "../../core/uses.ts";
import { aliased } from "../../lists/recognition.ts";
import { referencesOf } from "../../references/class-uses.ts";
import { lenderOf } from "../options/parts.ts";
import { viewModelUnpackings } from "./unpacked.ts";

export const VIEW_MODEL_IDENTITY: FindingKind = {
  id: "view-model-identity",
  message:
    "{class} is kept: the code relies on its view-model being a {name} itself, which an element is not. Hold one in a prop instead.",
};

export const identityOf = classFacts(() => ({
  /** As a view-model, it is passed to other code, which will get the element instead. */
  handsItselfOut: false,
  /** It is used as a type, and must take the elements that stand in for its instances. */
  acceptsElements: false,
  /** For a component: code reads its static `ViewModel`. */
  exposesViewModel: false,
}));

const mayBeElement = (node: t.Node): boolean =>
  node.type === "ThisExpression" ||
  memberName(node) === "viewModel" ||
  (isCall(node) && canName(node.callee) === "viewModel");

/** Whether a use passes on a view-model that is now an element. */
function handsOut({ node, access }: Use): boolean {
  if (access) return false;
  const parent = parentOf(node);
  const isBound = isCall(parent) && /^(bind|call|apply)$/.test(memberName(parent.callee) ?? "");
  return mayBeElement(node) && !isBound;
}

/** Whether a use would find the element's class, or the DOM's keys, where it found the view-model's. */
function showsClass({ node, name }: Use): boolean {
  const loop = parentOf(node);
  const isListed = loop?.type === "ForInStatement" && loop.right === node;
  return (isListed || name === "constructor") && mayBeElement(aliased(node));
}

const membershipIsDefinition = (property: t.Node): boolean => {
  const holder = parentOf(parentOf(property));
  return holder?.type === "ObjectProperty" || (holder !== undefined && classAt(holder)?.form === "extend");
};

/** Whether the code checks that a value is an instance of a class, or converts it to one. */
function isUsedAsType(reference: t.Node): boolean {
  const parent = parentOf(reference);
  if (parent?.type === "BinaryExpression" || parent?.type === "ArrayExpression") return true;
  if (isCall(parent)) return canName(parent.callee)?.startsWith("type.") ?? false;
  return (
    parent?.type === "ObjectProperty" &&
    !/^(ViewModel|viewModel|scope|Default|Value)$/.test(keyName(parent) ?? "") &&
    membershipIsDefinition(parent)
  );
}

/** Whether code passes on the view-model of an element that we cannot identify, which may be any component's. */
const takesUnknownViewModels = anyScriptAround(
  (script) =>
    script.text.includes("viewModel") &&
    [
      ...script.members("viewModel"),
      ...script.nodes("CallExpression").filter(({ callee }) => canName(callee) === "viewModel"),
    ].some((node) => !accessOf(node) && !callOf(node) && isUnknown(node)),
);

function inspectTypeChecks(plan: Plan, component: CanClass): void {
  const viewModel = viewModelOf(component);
  if (!viewModel) return;
  const { lineage } = viewModel;
  const { file } = scriptOf(component.node);
  const isHandedOut = lineage.some((one) => identityOf(plan, one).handsItselfOut) || takesUnknownViewModels(plan, file);
  const checked = isHandedOut ? lineage.findLast((one) => referencesOf(plan, one).some(isUsedAsType)) : undefined;
  if (checked) identityOf(plan, checked).acceptsElements = true;
  const isConvertedWithout = checked?.api === "class" && !checked.script.source(checked.node).includes("hasInstance");
  if (connectionOf(viewModel) || isConvertedWithout) plan.keep(component, VIEW_MODEL_IDENTITY, viewModel.name);
  identityOf(plan, component).exposesViewModel ||=
    checked !== undefined ||
    viewModelUnpackings(plan.project).has(viewModel) ||
    referencesOf(plan, viewModel).some((node) => memberName(node) === "ViewModel");
}

export function writeViewModelStatic(draft: Draft, lender: string | undefined): void {
  const { plan, type } = draft;
  if (lender && identityOf(plan, type).exposesViewModel)
    draft.addStatic("ViewModel", lenderOf(type) ? `${lender}.ViewModel` : lender);
}

/** Without it, a prop of this type would copy an element that is given in place of its view-model. */
function hasInstance(draft: Draft): Piece {
  const check = newMethod(
    `static [${draft.platform("Symbol")}.hasInstance](value)`,
    draft.statement("const type = value && value.constructor && (value.constructor.ViewModel || value.constructor)"),
    draft.returns(`type === this || ${draft.platform("Object")}.prototype.isPrototypeOf.call(this, type)`),
  );
  return code`// An element counts as an instance of its ViewModel.\n${check}`;
}

/** An element takes the place of its view-model, but is no instance of that class. */
export const viewModelIdentity: Rule = {
  only: "components",
  findings: [VIEW_MODEL_IDENTITY],
  use(plan, use) {
    for (const type of use.all("instance")) {
      if (handsOut(use)) identityOf(plan, type).handsItselfOut = true;
      if (showsClass(use))
        for (const component of componentsUsing(type)) plan.keep(component, VIEW_MODEL_IDENTITY, type.name);
    }
  },
  conclude: inspectTypeChecks,
};

export const elementsAsInstances: Rule = {
  only: "observables",
  write(draft) {
    if (identityOf(draft.plan, draft.type).acceptsElements) draft.addMember(hasInstance(draft));
  },
};
