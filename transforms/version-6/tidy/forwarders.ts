import {
  accessOf,
  assignmentTo,
  braces,
  classValuesIn,
  code,
  doubtsOf,
  endOf,
  enclosingFunction,
  isBindingName,
  isInStatementList,
  isMember,
  isMerge,
  join,
  keyName,
  parentOf,
  scriptOf,
  soleValue,
  startOf,
  statementOf,
  type CanClass,
  type Member,
  type Piece,
  type t,
} from "../../../src/authoring.ts";
import { hasCompatModule, useRepair } from "../../compat/index.ts";
import { ownBindings } from "../../compat/parts/repairs.ts";
import { platform } from "../classes/code/names.ts";
import { descendantsOf, isExported, isInheritedName, projectOf, usesOfSetting } from "./class-facts.ts";
import { canRemove, removeMember } from "./remove-member.ts";
import { tidyRow } from "./row.ts";

const LONGEST_LIST = 60;

interface Forwarder {
  node: t.ClassMethod;
  name: string;
  lender: t.Node;
}

/** Reads `name(...args) { return Lender.prototype.name.apply(this, args); }`. */
function readForwarder(node: t.Node): Forwarder | undefined {
  const name = keyName(node);
  if (node.type !== "ClassMethod" || node.kind !== "method" || node.static || node.async || name === undefined)
    return undefined;
  const script = scriptOf(node);
  const [only, ...others] = node.body.body;
  const call = only?.type === "ReturnStatement" && others.length === 0 ? only.argument : undefined;
  if (call?.type !== "CallExpression" || node.params.map((one) => script.source(one)).join() !== "...args")
    return undefined;
  const method = isMember(call.callee) ? call.callee.object : undefined;
  const lender = isMember(method) && isMember(method.object) ? method.object.object : undefined;
  const isPlain =
    lender && script.source(call) === `${script.source(lender)}.prototype${script.access(name)}.apply(this, args)`;
  return isPlain ? { node, name, lender } : undefined;
}

/** Whether a use of a lender's prototype only reads it, or is done before the element is defined. */
function leavesMethodsAlone(prototype: Member, owner: CanClass, element: CanClass): boolean {
  const member = accessOf(prototype);
  const parent = parentOf(prototype);
  const isWrite = member ? assignmentTo(member) !== undefined : isMerge(parent);
  if (!isWrite)
    return member !== undefined || (parent?.type === "VariableDeclarator" && parent.id.type === "ObjectPattern");
  const script = scriptOf(prototype);
  const isEarlier = script !== element.script || endOf(prototype) < startOf(element.node);
  return script === owner.script && enclosingFunction(prototype) === enclosingFunction(owner.node) && isEarlier;
}

/** Whether a class has, when an element is defined, the methods that it will always have. */
function isSettled(lender: CanClass, element: CanClass): boolean {
  const project = projectOf(element);
  const isLoaded =
    lender.script === element.script
      ? endOf(lender.node) < startOf(element.node)
      : !project.loads(lender.script.file, element.script.file);
  const mayBePatchedUnseen = (type: CanClass): boolean =>
    project.isLoose || !project.options.seal
      ? isExported(type)
      : doubtsOf(project).some(
          (doubt) => doubt.does(".prototype") && classValuesIn(doubt.values()).some((value) => value.type === type),
        );
  return (
    isLoaded &&
    lender.lineage.every(
      (type) =>
        !mayBePatchedUnseen(type) &&
        usesOfSetting(type, "prototype").every((use) => leavesMethodsAlone(use, type, element)),
    )
  );
}

function assignments(element: t.Identifier, lender: t.Node, names: string[]): Piece[] {
  const script = scriptOf(element);
  const { semi } = script.style;
  const [from, to] = [`${script.source(lender)}.prototype`, `${element.name}.prototype`];
  const [only] = names;
  if (only !== undefined && names.length === 1)
    return [`${to}${script.access(only)} = ${from}${script.access(only)}${semi}`];
  const canDeclare = (name: string): boolean =>
    script.module.format !== "global" && isBindingName(name) && !script.hasName(name);
  const declared = names.filter(canDeclare).map((name) => script.freshName(name));
  const entries = names.map((name) =>
    declared.includes(name) ? name : `${script.key(name)}: ${from}${script.access(name)}`,
  );
  const list = (parts: string[]): Piece =>
    braces(
      script,
      parts.map((piece) => ({ piece })),
      parts.join(", ").length <= LONGEST_LIST,
    );
  return [
    ...(declared.length > 0 ? [code`const ${list(declared)} = ${from}${semi}`] : []),
    code`${platform("Object", element)}.assign(${to}, ${list(entries)})${semi}`,
  ];
}

export const forwarders = tidyRow(
  "forwarders",
  "assigns a view-model's methods in place of forwarding them",
  (type) => {
    const script = scriptOf(type.node);
    const { id, body, type: form } = type.node as t.Class;
    const statement = statementOf(type.node);
    const isDeclared =
      form === "ClassDeclaration" && (isInStatementList(type.node) || parentOf(type.node) === statement);
    // TypeScript would not know of methods that are assigned.
    if (
      type.family !== "component" ||
      !id ||
      !isDeclared ||
      script.region.syntax !== "js" ||
      !hasCompatModule(script) ||
      descendantsOf(type).length > 0
    )
      return;
    const all = body.body.flatMap((member) => readForwarder(member) ?? []);
    const lender = all[0]?.lender;
    const value = soleValue(lender);
    if (!lender || value?.kind !== "class" || !isSettled(value.type, type)) return;
    const movable = all.filter(
      ({ node, name, lender: own }) =>
        script.source(own) === script.source(lender) &&
        (value.type.member(name)?.role ?? "method") === "method" &&
        !isInheritedName(name) &&
        canRemove(node),
    );
    if (movable.length === 0) return;
    for (const { node } of movable) removeMember(node);
    useRepair(ownBindings, type.node);
    // Before `customElements.define`, which may start elements at once.
    script.statements.addAfter(
      statement,
      join(
        assignments(
          id,
          lender,
          movable.map(({ name }) => name),
        ),
        "\n",
      ),
    );
  },
);
