import {
  callOf,
  code,
  externalOf,
  externalSpecifier,
  isInvocation,
  isMember,
  join,
  literalOf,
  parentOf,
  valuesOf,
  type FindingKind,
  type Invocation,
  type Notice,
  type Script,
  type t,
  type Transform,
} from "../../src/authoring.ts";
import { renameMember } from "../common/members.ts";
import { callsOf, referencesTo } from "../common/references.ts";

export const customComparison: FindingKind = {
  id: "set-comparison",
  message:
    "can-set-legacy throws on a comparison or sort function of your own. Describe this key with a type in can-query-logic.",
};

export const setChanged: FindingKind = {
  id: "set-api",
  message: "can-set-legacy differs from can-set here: {difference}.",
};

export const sortedByIdentity: Notice = {
  id: "sorted-by-identity",
  message:
    "A query without a sort now sorts by identity: fixture stores answer in that order, and real-time lists move new and updated records into it.",
};

const COMPARISONS = { equal: "isEqual", properSubset: "isProperSubset", subset: "isSubset" };

/** The methods that only an algebra has now, with their new names and the number of their arguments. */
const OF_ALGEBRA = {
  getSubset: ["filterMembers", 3],
  getUnion: ["unionMembers", 4],
  has: ["isMember", 2],
  id: ["memberIdentity", 1],
  index: ["index", 3],
} as const;

const OPERATIONS = ["difference", "intersection", "union"];
const SPECIAL_RESULTS =
  "where the result was true, false or undefined, it is now set.EMPTY, set.UNDEFINABLE or set.UNKNOWABLE";

const NOT_GLOBAL = { difference: "the global can has no set, so load can-set-legacy as a module" };

/** The name under which new code reaches can-set-legacy. */
export function legacySet(script: Script, at: t.Node): string {
  if (script.module.format === "global") script.report(at, setChanged, NOT_GLOBAL);
  script.project.notices.add(sortedByIdentity);
  return script.imports.use("set", at);
}

/** The `new set.Algebra(…)` behind an expression. */
export function algebraOf(node: t.Node | undefined): Invocation | undefined {
  const values = node ? valuesOf(node) : [];
  const calls = values.flatMap((value) =>
    value.kind === "result" && value.callee.name === "set.Algebra" ? [value.call] : [],
  );
  return calls.length === values.length ? calls[0] : undefined;
}

const isOld = (reference: t.Node): boolean => externalOf(reference)?.module !== "can-set-legacy";

function migrateAlgebras(script: Script): void {
  const renames = [...Object.entries(COMPARISONS), ...Object.entries(OF_ALGEBRA).map(([old, [name]]) => [old, name])];
  for (const [old = "", name = ""] of renames) {
    for (const { callee } of script.methodCalls(old))
      if (old !== name && algebraOf(callee.object)) renameMember(callee, name);
  }
  const report = (names: string[], difference: string): void => {
    for (const member of names.flatMap((name) => script.members(name))) {
      const algebra = algebraOf(member.object);
      if (algebra && isOld(algebra.callee)) script.report(member, setChanged, { difference });
    }
  };
  report(OPERATIONS, SPECIAL_RESULTS);
  report(["clauses"], "an algebra has a schema in place of clauses");
}

function migrateFunctions(script: Script): void {
  for (const [old, name] of Object.entries(COMPARISONS)) {
    for (const reference of referencesTo(script, `set.${old}`)) {
      if (isMember(reference)) renameMember(reference, name);
      else script.report(reference, setChanged, { difference: `${old} is now ${name}` });
    }
  }
  for (const [old, [name, count]] of Object.entries(OF_ALGEBRA)) {
    for (const reference of referencesTo(script, `set.${old}`)) {
      const call = callOf(reference);
      const algebra = call?.arguments[count];
      if (!call || !isMember(reference) || (algebra && !algebraOf(algebra))) {
        script.report(reference, setChanged, { difference: `${old} is now the ${name} method of an algebra` });
      } else {
        const owner = algebra ?? code`new ${reference.object}.Algebra()`;
        script.replace(call, code`${owner}.${name}(${join(call.arguments.slice(0, count), ", ")})`);
      }
    }
  }
  for (const reference of referencesTo(script, ...OPERATIONS.map((name) => `set.${name}`)).filter(isOld))
    script.report(reference, setChanged, { difference: SPECIAL_RESULTS });
  for (const name of ["clause", "helpers", "props.paginate", "comparators.paginate"]) {
    for (const reference of referencesTo(script, `set.${name}`))
      script.report(reference, setChanged, { difference: `it has no ${name}` });
  }
}

function reportComparisons(script: Script): void {
  for (const reference of referencesTo(script, "set.Algebra").filter(isOld)) {
    const creation = parentOf(reference);
    for (const given of isInvocation(creation) && creation.callee === reference ? creation.arguments : []) {
      const isBuiltIn = valuesOf(given).every(
        (value) => value.kind === "result" && value.callee.name?.startsWith("set."),
      );
      const literal = literalOf(given);
      if (!isBuiltIn && !(literal?.type === "ObjectExpression" && literal.properties.length === 0))
        script.report(given, customComparison);
    }
  }
  for (const {
    arguments: [, compare],
  } of callsOf(script, "set.props.sort", "set.comparators.sort"))
    if (compare) script.report(compare, customComparison);
}

export const canSet: Transform = {
  name: "can-set/legacy",
  version: 5,
  summary: "can-set becomes can-set-legacy, with the new names of its methods",
  script(script) {
    for (const record of script.imports.ofCan) {
      const module = externalSpecifier(script, record.specifier) ?? "";
      if (module === "can-set") script.imports.move(record, "can-set-legacy");
      else if (module.startsWith("can-set/"))
        script.report(record.literal, setChanged, { difference: `it has no ${module}` });
    }
    if (script.module.format === "global") {
      for (const reference of referencesTo(script, "set")) script.report(reference, setChanged, NOT_GLOBAL);
    }
    if (referencesTo(script, "set.Algebra").some(isOld)) script.project.notices.add(sortedByIdentity);
    migrateAlgebras(script);
    migrateFunctions(script);
    reportComparisons(script);
  },
};
