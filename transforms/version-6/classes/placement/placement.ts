import {
  bindingOf,
  block,
  classAt,
  classesIn,
  code,
  endOf,
  isDiscarded,
  isFunction,
  isInStatementList,
  isMember,
  join,
  memoize,
  parentOf,
  scriptOf,
  startOf,
  statementOf,
  withComments,
  withExport,
  type CanClass,
  type Piece,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { mayRunBefore } from "../code/execution.ts";
import { Draft } from "../core/draft.ts";
import type { Plan } from "../core/plan.ts";
import { classCode, fill, withAfter } from "./class-code.ts";
import { className, declaratorOf, soleTargetOf } from "./class-name.ts";

/** Whether `class Name` means the same as the variable did: it is never assigned, used too early, or a global. */
function canBeDeclaration({ script }: CanClass, declarator: t.VariableDeclarator): boolean {
  const binding = bindingOf(declarator.id);
  if (!binding || binding.writes.length > 0 || binding.identifier.typeAnnotation) return false;
  if (binding.kind !== "var") return true;
  const list = parentOf(withExport(parentOf(declarator) as t.Node));
  const isInOwnScope = list === binding.scope.node || parentOf(list) === binding.scope.node;
  const isUsedEarly = binding.references.some((use) => mayRunBefore(use, declarator));
  return isInOwnScope && !isUsedEarly && (binding.scope.parent !== undefined || script.module.format !== "global");
}

/** Whether an expression runs exactly when the statement around it does. */
function runsWithStatement(node: t.Node): boolean {
  for (let current: t.Node | undefined = node; current && !isInStatementList(current); current = parentOf(current)) {
    const parent = parentOf(current);
    if (
      !parent ||
      isFunction(parent) ||
      /^(Conditional|Logical|If|For|While|DoWhile|Class|AssignmentPattern|Optional)/.test(parent.type)
    )
      return false;
  }
  return true;
}

/** Whether a class stands in the definition of a converted one, where a getter would make it anew each time. */
function isInsideConverted(plan: Plan, node: t.Node): boolean {
  for (let current = parentOf(node); current && !isFunction(current); current = parentOf(current)) {
    const outer = current.type === "CallExpression" ? classAt(current) : undefined;
    if (outer && plan.converts(outer)) return true;
  }
  return false;
}

const isTypeName = (script: Script, name: string): boolean =>
  [...script.nodes("TSTypeAliasDeclaration"), ...script.nodes("TSInterfaceDeclaration")].some(
    ({ id }) => id.name === name,
  );

function placeDeclarator(draft: Draft, declarator: t.VariableDeclarator): void {
  const { type, script } = draft;
  const declaration = parentOf(declarator) as t.VariableDeclaration;
  const prefix = withExport(declaration) === declaration ? "" : "export ";
  // A class would declare the type too. What the constant held had no type, and so was assignable to that one.
  const isAlsoType = isTypeName(script, draft.name) && !bindingOf(declarator.id)?.identifier.typeAnnotation;
  const definition =
    !isAlsoType && canBeDeclaration(type, declarator)
      ? code`${prefix}${classCode(draft)}`
      : draft.statement(
          code`${prefix}${declaration.kind} ${declarator.id}${isAlsoType ? script.style.anyType : ""} = ${classCode(draft, isAlsoType)}`,
        );
  const isChained = declaration.declarations.length > 1;
  if (!isChained) addBefore(draft, draft.before);
  script.statements.replaceDeclarator(
    declarator,
    join([...(isChained ? draft.before : []), withAfter(draft, definition)], "\n\n"),
  );
}

export function addBefore({ script, at }: Draft, statements: readonly Piece[]): void {
  if (statements.length > 0) script.statements.addBefore(at, join(statements, "\n\n"), { blankLine: true });
}

function placeAssigned(draft: Draft): void {
  const { script, type, before, after } = draft;
  addBefore(draft, before);
  script.replace(type.node, classCode(draft));
  if (after.length > 0)
    script.statements.addAfter(
      type.node,
      join(
        after.map((entry) => withComments(entry)),
        "\n",
      ),
    );
}

function placeExpression(draft: Draft): void {
  const { plan, script, type, before, after } = draft;
  const { node } = type;
  const parent = parentOf(node) as t.Node;
  const isWholeStatement =
    (isDiscarded(node) || parent.type === "ExportDefaultDeclaration") && isInStatementList(parent);
  if (isWholeStatement) {
    addBefore(draft, before);
    script.replace(parent, withAfter(draft, code`${isDiscarded(node) ? "" : "export default "}${classCode(draft)}`));
  } else if (after.length === 0 && !isInsideConverted(plan, node) && (before.length === 0 || runsWithStatement(node))) {
    addBefore(draft, before);
    const needsParentheses =
      (isMember(parent) || isDiscarded(node) || ("callee" in parent && parent.callee === node)) &&
      !node.extra?.parenthesized;
    const isNamed = type.nameArgument !== undefined || parent.type === "AssignmentExpression";
    script.replace(node, needsParentheses ? code`(${classCode(draft, isNamed)})` : classCode(draft, isNamed));
  } else if (runsWithStatement(node)) {
    const definition = withAfter(draft, classCode(draft));
    // The statement's comments describe the class, unless it is only a part of something larger.
    if (parent.type === "AssignmentExpression" && parentOf(parent) === statementOf(node)) {
      addBefore(draft, before);
      script.before(statementOf(node), code`${definition}\n`);
    } else addBefore(draft, [...before, definition]);
    script.replace(node, draft.name);
  } else {
    script.replace(
      node,
      code`(() => ${block([...before, withAfter(draft, classCode(draft)), draft.returns(draft.name)])})()`,
    );
  }
}

const definitionsByStart = memoize(
  (script: Script) =>
    new Map(
      classesIn(script)
        .filter(({ form }) => form === "extend")
        .map((type) => [startOf(statementOf(type.node)), type]),
    ),
);

/** Definitions that stood on consecutive lines are now long, and need a blank line between them. */
function separateFromNext(plan: Plan, type: CanClass): void {
  const { node } = type;
  const script = scriptOf(node);
  const end = endOf(statementOf(node));
  const [gap, lineBreak] = /^(\r?\n)[ \t]*/.exec(script.text.slice(end, end + 200)) ?? [];
  const next = gap === undefined ? undefined : definitionsByStart(script).get(end + gap.length);
  if (lineBreak && next && plan.converts(next) && definitionsByStart(script).get(startOf(statementOf(node))) === type)
    script.insert(end, lineBreak);
}

/** Writes a class in the place of its legacy definition. */
export function writeClass(plan: Plan, type: CanClass): void {
  const draft = new Draft(plan, type, className(type));
  const declarator = declaratorOf(type);
  fill(draft);
  if (declarator) placeDeclarator(draft, declarator);
  else if (soleTargetOf(type)) placeAssigned(draft);
  else placeExpression(draft);
  separateFromNext(plan, type);
}
