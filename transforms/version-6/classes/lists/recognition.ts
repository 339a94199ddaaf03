import {
  bindingOf,
  classesOf,
  constantString,
  globalName,
  holdsList,
  isCall,
  isMember,
  keyName,
  literalOf,
  memberName,
  memberValue,
  memoize,
  parentOf,
  scriptOf,
  type CanClass,
  type Project,
  type t,
  type Value,
} from "../../../../src/authoring.ts";

/** One prop of the instances of some classes. */
interface PropRead {
  owners: CanClass[];
  name: string;
}

/** What a variable is declared as, if it is never assigned again. */
export function aliased(node: t.Node): t.Node {
  const binding = bindingOf(node);
  const declarator = parentOf(binding?.identifier);
  const isAlias = declarator?.type === "VariableDeclarator" && binding?.writes.length === 0;
  return (isAlias && declarator.init) || node;
}

/** The prop that `owner.name`, `owner.attr("name")` or `owner.get("name")` reads. */
function propReadBy(expression: t.Node): PropRead | undefined {
  const node = aliased(expression);
  const isGetCall = isCall(node) && node.arguments.length === 1 && /^(attr|get)$/.test(memberName(node.callee) ?? "");
  const access = isGetCall ? node.callee : node;
  const name = isGetCall ? constantString(node.arguments[0]) : memberName(node);
  return isMember(access) && name !== undefined ? { owners: classesOf(access.object, "instance"), name } : undefined;
}

const ONLY_LISTS_HAVE = ["push", "pop", "shift", "unshift", "splice", "sort", "reverse"];

/** The props that are given an array when an instance is made, or are used as only a list can be. */
const propsUsedAsLists = memoize((project: Project) => {
  const names = new Map<CanClass, Set<string>>();
  const note = ({ owners, name }: PropRead): void => {
    for (const owner of owners) names.set(owner, (names.get(owner) ?? new Set<string>()).add(name));
  };
  for (const script of project.scripts) {
    for (const { callee } of ONLY_LISTS_HAVE.flatMap((method) => script.methodCalls(method))) {
      const read = propReadBy(callee.object);
      if (read) note(read);
    }
    for (const construction of script.nodes("NewExpression")) {
      const [data] = construction.arguments;
      for (const entry of data?.type === "ObjectExpression" ? data.properties : []) {
        if (entry.type !== "ObjectProperty" || literalOf(memberValue(entry))?.type !== "ArrayExpression") continue;
        note({ owners: classesOf(construction, "instance"), name: keyName(entry) ?? "" });
      }
    }
  }
  return names;
});

/** Whether a prop that makes plain data observable is seen to hold a list. */
export function hasListIn(type: CanClass, name: string): boolean {
  const used = propsUsedAsLists(scriptOf(type.node).project);
  return holdsList(type, name) || type.lineage.some((one) => used.get(one)?.has(name));
}

/** Whether an expression is a prop that is seen to hold a list. */
export function isListProp(node: t.Node): boolean {
  const read = propReadBy(node);
  return read !== undefined && read.owners.some((owner) => hasListIn(owner, read.name));
}

export function looksLikeIndex(node: t.Node): boolean {
  if (node.type === "BinaryExpression") return node.operator !== "+" || looksLikeIndex(node.right);
  const name = node.type === "Identifier" ? node.name : memberName(node);
  return node.type === "NumericLiteral" || /^([ijn]|idx|index|pos|position|\w+(Index|Idx))$/.test(name ?? "");
}

export const isListValue = (value: Value): boolean =>
  value.kind === "array" ||
  (value.kind === "node" && value.node.type === "ArrayExpression") ||
  (value.kind === "instance" && value.type.family === "list");

export const isObjectLiteral = (value: Value): boolean =>
  value.kind === "node" && value.node.type === "ObjectExpression";

export const isNoList = (value: Value): boolean =>
  value.kind === "primitive" ||
  (value.kind === "node" && !isListValue(value)) ||
  (value.kind === "result" && /^(Set|Map)$/.test(globalName(value.callee) ?? ""));
