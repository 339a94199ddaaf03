import {
  bindingOf,
  constantString,
  isBindingName,
  isInStatementList,
  isMember,
  keyName,
  memberName,
  memoize,
  parentOf,
  scriptOf,
  tagOf,
  type CanClass,
  type t,
} from "../../../../src/authoring.ts";
import { pascalCase } from "../code/names.ts";

/** The declarator that gives a class its name, if it can become statements of its own. */
export function declaratorOf({ node }: CanClass): (t.VariableDeclarator & { id: t.Identifier }) | undefined {
  const parent = parentOf(node);
  const isNamed =
    parent?.type === "VariableDeclarator" &&
    parent.id.type === "Identifier" &&
    scriptOf(node).statements.canReplace(parent);
  return isNamed ? (parent as t.VariableDeclarator & { id: t.Identifier }) : undefined;
}

/** The variable of `Name = Base.extend(…)`, if that statement gives it its only value. */
export function soleTargetOf({ node }: CanClass): string | undefined {
  const assignment = parentOf(node);
  const binding = assignment?.type === "AssignmentExpression" ? bindingOf(assignment.left) : undefined;
  const declarator = parentOf(binding?.identifier);
  const isSole = binding?.writes.length === 1 && declarator?.type === "VariableDeclarator" && !declarator.init;
  const statement = parentOf(assignment);
  return isSole && statement?.type === "ExpressionStatement" && isInStatementList(statement) ? binding.name : undefined;
}

/** The key that holds a class. Under a key of a prop's definition, that is the prop's. */
function holderKey(holder: t.Node | undefined): string | undefined {
  const key = keyName(holder);
  const prop = /^([tT]ype|Default|Value)$/.test(key ?? "") ? keyName(parentOf(parentOf(holder))) : undefined;
  return (prop ?? key) === "#" ? "item" : (prop ?? key);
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
  const names = [own, isExport ? file : path.replace(/^(exports|window) /, ""), holderKey(parent)].flatMap((name) =>
    name?.trim() ? [pascalCase(name)] : [],
  );
  // A name of the platform's would hide it from code that is added later.
  const usable = names.filter(isBindingName);
  return [...usable.filter((name) => !Object.hasOwn(globalThis, name)), `${usable[0] ?? "Custom"}${kind}`];
}

export const className = memoize(
  (type: CanClass): string =>
    declaratorOf(type)?.id.name ??
    soleTargetOf(type) ??
    scriptOf(type.node).freshName(...(nameWishes(type) as [string])),
);
