import {
  canName,
  classesOf,
  constantString,
  isInvocation,
  memberName,
  memoize,
  parentOf,
  scriptOf,
  type CanClass,
  type Project,
  type Script,
  type t,
} from "../../../../src/authoring.ts";
import { functionOf } from "../code/functions.ts";

const READS_ITEMS =
  /^(\d+|forEach|map|filter|reduce|reduceRight|some|every|find|findIndex|join|slice|indexOf|item|get)$/;

const OBSERVERS = new Set<string | undefined>(["Observation", "compute", "value.returnedBy"]);

/** The definitions of a key, in the classes that an expression may be an instance of. */
const definitionsOf = (owner: t.Node, name: string | undefined): t.Node[] =>
  name === undefined ? [] : classesOf(owner, "instance").flatMap((type) => type.member(name)?.node ?? []);

/** The getters, and the functions of observations, to whose every value some code listens. */
function watchedCodeIn(script: Script): t.Node[] {
  const listened = ["on", "bind", "addEventListener", "listenTo"]
    .flatMap((name) => script.methodCalls(name))
    .flatMap(({ call: { arguments: given }, callee }) => {
      const [first, second] = given;
      const ownKey = constantString(first);
      return ownKey === undefined && first
        ? definitionsOf(first, constantString(second))
        : definitionsOf(callee.object, ownKey);
    });
  const observed = [...script.nodes("CallExpression"), ...script.nodes("NewExpression")]
    .filter(({ callee }) => OBSERVERS.has(canName(callee)))
    .flatMap((call) => functionOf(call.arguments[0]) ?? []);
  return [...listened, ...observed];
}

/** The lists whose items a listener depends on: their classes, and the owners of nested ones. */
export const watchedLists = memoize((project: Project): ReadonlySet<CanClass> => {
  const lists = new Set<CanClass>();
  const note = (node: t.Node): void => classesOf(node, "instance", "deep").forEach((type) => lists.add(type));
  const watched = new Set(project.scripts.flatMap(watchedCodeIn));
  for (const code of watched) {
    const script = scriptOf(code);
    for (const loop of script.nodesIn(code, "ForOfStatement")) note(loop.right);
    for (const access of script.nodesIn(code, "MemberExpression")) {
      const name = memberName(access);
      const call = parentOf(access);
      if (name === undefined || READS_ITEMS.test(name)) note(access.object);
      const key = name === "attr" && isInvocation(call) ? constantString(call.arguments[0]) : name;
      for (const definition of definitionsOf(access.object, key)) watched.add(definition);
    }
  }
  return lists;
});
