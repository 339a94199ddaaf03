// A view-model that only tests take from its component needs no class of its own: they can make the element.
import { posix } from "node:path";
import {
  accessOf,
  assignmentTo,
  classesOf,
  classValuesIn,
  code,
  destinationsOf,
  doubtsOf,
  exportsOf,
  isCall,
  isMember,
  keyName,
  memberName,
  parentOf,
  scriptOf,
  soleValue,
  valuesOf,
  type CanClass,
  type Piece,
  type t,
} from "../../../../../src/authoring.ts";
import type { Plan } from "../../core/plan.ts";
import { eventsOf } from "../lifecycle/events.ts";
import { factoryOf } from "../options/factory.ts";
import { viewModelUnpackings } from "./unpacked.ts";

const TEST_PATH = /(^|\/)(tests?|specs?|__tests__)\/|(^|[/._-])(test|spec)s?\.\w+$/;

/** What an element that is not in the page answers as its view-model did. */
const SAME_METHODS = /^(on|off|one|bind|unbind|listenTo|stopListening|dispatch|assign)$/;

function isInTest(node: t.Node): boolean {
  const { file, project } = scriptOf(node);
  return TEST_PATH.test(posix.relative(project.root, file.path));
}

function cannotTellApart(use: t.Node, viewModel: CanClass): boolean {
  const name = memberName(accessOf(use));
  if (name !== undefined) return viewModel.member(name) !== undefined || SAME_METHODS.test(name);
  const call = parentOf(use);
  return isCall(call) && /(^|\.)ok$/.test(scriptOf(call).source(call.callee));
}

function canMakeElement(made: t.NewExpression, viewModel: CanClass): boolean {
  const [data, ...others] = made.arguments;
  const isProp = (entry: t.Node): boolean => viewModel.member(keyName(entry) ?? "")?.role === "prop";
  return (
    isInTest(made) &&
    scriptOf(made).canEdit(made) &&
    others.length === 0 &&
    (!data || (data.type === "ObjectExpression" && data.properties.every(isProp))) &&
    destinationsOf(made).every((use) => cannotTellApart(use, viewModel))
  );
}

function constructionBy(reference: t.Node): t.NewExpression | undefined {
  const parent = parentOf(reference);
  return parent?.type === "NewExpression" && parent.callee === reference ? parent : undefined;
}

/** Whether a reference only gives the class the name `ViewModel`. */
function isAlias(reference: t.Node): boolean {
  const parent = parentOf(reference);
  const named = parent?.type === "VariableDeclarator" && parent.id.type === "Identifier" ? parent.id : undefined;
  const exported = exportsOf(named ?? reference);
  return (named !== undefined || exported.length > 0) && exported.every((name) => name === "ViewModel");
}

function hasUnseenUsers({ project }: Plan, viewModel: CanClass): boolean {
  if (project.isLoose || !project.options.seal) return true;
  return doubtsOf(project).some(
    (doubt) =>
      /\bViewModel\b/.test(project.sources.get(doubt.path)?.text ?? "") &&
      classValuesIn(doubt.values()).some(({ type }) => type === viewModel),
  );
}

/**
 * Plans the edits that give tests the element in place of its view-model, if `references` are all theirs.
 * Returns whether it did.
 */
export function handTestsTheElement(
  plan: Plan,
  component: CanClass,
  viewModel: CanClass,
  references: readonly t.Node[],
): boolean {
  const isComponent = (node: t.Node | null | undefined): node is t.Node =>
    node != null && soleValue(node) === component.as("class") && scriptOf(node).canEdit(node);
  const namesComponent = (node: t.Node | null | undefined): boolean =>
    node != null && classesOf(node, "class").some(({ family }) => family === "component");
  const reads = references.filter((node) => isMember(node) && namesComponent(node.object)) as t.MemberExpression[];
  const unpackings = (viewModelUnpackings(plan.project).get(viewModel) ?? []).map((pattern) => ({
    pattern,
    declarator: parentOf(pattern) as Partial<t.VariableDeclarator>,
  }));
  const isServed = (node: t.Node): boolean => {
    const made = constructionBy(node);
    return valuesOf(node).length === 1 && (made ? canMakeElement(made, viewModel) : isAlias(node));
  };
  const canServe =
    // Its Control would start, and hear what the tests do.
    !eventsOf(component) &&
    !factoryOf(component) &&
    references.every(isServed) &&
    reads.every((read) => isComponent(read.object) && !assignmentTo(read)) &&
    unpackings.every(
      ({ pattern: { properties }, declarator }) =>
        properties.length === 1 &&
        (properties[0] as t.ObjectProperty).value.type === "Identifier" &&
        isComponent(declarator.init),
    ) &&
    !hasUnseenUsers(plan, viewModel);
  if (!canServe) return false;

  const edit = (node: t.Node, piece: Piece): void =>
    plan.whenConverted(scriptOf(node).file, [component], () => scriptOf(node).replace(node, piece));
  for (const read of reads) edit(read, read.object);
  for (const { pattern } of unpackings) edit(pattern, (pattern.properties[0] as t.ObjectProperty).value);
  for (const made of references.flatMap((node) => constructionBy(node) ?? []))
    edit(made, code`new ${made.callee}().initialize(${made.arguments[0] ?? ""})`);
  return true;
}
