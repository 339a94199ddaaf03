import {
  bindingOf,
  block,
  classAt,
  classesIn,
  scriptOf,
  type Script,
  code,
  constantString,
  enclosingFunction,
  endOf,
  isBindingName,
  isDiscarded,
  isFunction,
  isInStatementList,
  isMember,
  join,
  keyName,
  MARKER_START,
  memberName,
  memoize,
  parentOf,
  startOf,
  statementOf,
  tagOf,
  withExport,
  type CanClass,
  type Piece,
  type t,
} from "../../../../src/authoring.ts";
import { pascalCase } from "../names.ts";
import { isPrivateTo } from "../plan/mixins.ts";
import type { Plan } from "../plan/plan.ts";
import { classCode, fill, withAfter } from "./class.ts";
import { Draft } from "./draft.ts";

/** The declarator that gives a class its name, if it can become statements of its own. */
function declaratorOf({ node }: CanClass): (t.VariableDeclarator & { id: t.Identifier }) | undefined {
  const parent = parentOf(node);
  const isNamed =
    parent?.type === "VariableDeclarator" &&
    parent.id.type === "Identifier" &&
    scriptOf(node).statements.canReplace(parent);
  return isNamed ? (parent as t.VariableDeclarator & { id: t.Identifier }) : undefined;
}

/** What a class without a variable of its own could be called, best first. */
function nameWishes(type: CanClass): string[] {
  const parent = parentOf(type.node);
  const target = parent?.type === "AssignmentExpression" ? parent.left : undefined;
  const path = isMember(target)
    ? `${memberName(target.object) ?? (target.object as t.Identifier).name ?? ""} ${memberName(target) ?? ""}`
    : ((target as t.Identifier | undefined)?.name ?? "");
  const file = /([^/.]+)[^/]*$/.exec(scriptOf(type.node).file.path.replace(/\/index\.\w+$/, ""))?.[1];
  const isExport = parent?.type === "ExportDefaultDeclaration" || /^(module )?exports ?$|^module exports/.test(path);
  const kind = type.family === "component" ? "Element" : type.family === "list" ? "List" : "Object";
  const own = constantString(type.nameArgument)?.replace(/^.*\./, "") ?? tagOf(type);
  const names = [own, isExport ? file : path.replace(/^(exports|window) /, ""), keyName(parent)].flatMap((name) =>
    name?.trim() ? [pascalCase(name)] : [],
  );
  // A name of the platform's would hide it from code that is added later.
  const usable = names.filter(isBindingName);
  return [...usable.filter((name) => !Object.hasOwn(globalThis, name)), `${usable[0] ?? "Custom"}${kind}`];
}

export const className = memoize(
  (type: CanClass): string =>
    declaratorOf(type)?.id.name ?? scriptOf(type.node).freshName(...(nameWishes(type) as [string])),
);

/** Removes the declarations whose members move into a class: a private mixin, or a view-model that `reference` names. */
export function takeDeclarations(draft: Draft, type: CanClass, reference?: t.Node): void {
  const { statements } = draft.script;
  const moved = [
    ...type.members.sources,
    ...(reference && type.form === "extend" ? [{ reference, literal: type.node }] : []),
  ];
  for (const { literal } of moved.filter((source) => isPrivateTo(source.reference, source.literal))) {
    const declarator = parentOf(literal) as t.VariableDeclarator;
    const declaration = parentOf(declarator) as t.VariableDeclaration;
    if (declaration.declarations.length > 1) statements.replaceDeclarator(declarator, undefined);
    else draft.comments.push(...statements.take(declaration).filter(({ value }) => !value.includes(MARKER_START)));
  }
}

/** Whether `class Name` means the same as the variable did: it is never assigned, used too early, or a global. */
function canBeDeclaration({ script }: CanClass, declarator: t.VariableDeclarator): boolean {
  const binding = bindingOf(declarator.id);
  if (!binding || binding.writes.length > 0 || binding.identifier.typeAnnotation) return false;
  if (binding.kind !== "var") return true;
  const list = parentOf(withExport(parentOf(declarator) as t.Node));
  const isInOwnScope = list === binding.scope.node || parentOf(list) === binding.scope.node;
  const isUsedEarly = binding.references.some(
    (use) => startOf(use) < endOf(declarator) && enclosingFunction(use) === enclosingFunction(declarator),
  );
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

function placeDeclarator(draft: Draft, declarator: t.VariableDeclarator): void {
  const { type, script } = draft;
  const declaration = parentOf(declarator) as t.VariableDeclaration;
  const prefix = withExport(declaration) === declaration ? "" : "export ";
  const definition = canBeDeclaration(type, declarator)
    ? code`${prefix}${classCode(draft)}`
    : draft.statement(code`${prefix}${declaration.kind} ${declarator.id} = ${classCode(draft, false)}`);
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

/** Writes a class in the place of its legacy definition. */
export function writeClass(plan: Plan, type: CanClass): void {
  const draft = new Draft(plan, type, className(type));
  const declarator = declaratorOf(type);
  fill(draft);
  if (declarator) placeDeclarator(draft, declarator);
  else placeExpression(draft);
  separateFromNext(plan, type);
}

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

const definitionsByStart = memoize(
  (script: Script) =>
    new Map(
      classesIn(script)
        .filter(({ form }) => form === "extend")
        .map((type) => [startOf(statementOf(type.node)), type]),
    ),
);
