// Which restModel calls can take CanJS 6's option names.
import {
  accessOf,
  append,
  canName,
  constantString,
  destinationsOf,
  externalOf,
  globalName,
  isCall,
  isMerge,
  keyName,
  literalOf,
  memberName,
  memoize,
  parentOf,
  scriptOf,
  type Call,
  type Project,
  type Script,
  type t,
} from "../../../src/authoring.ts";
import { isAssignedLater, readOptions, type Options } from "../../common/options.ts";

export const NEW_NAMES = new Map([
  ["Map", "ObjectType"],
  ["List", "ArrayType"],
]);

export interface RestCall {
  call: Call;
  factory: string;
  /** The argument, if it is the URL alone. */
  url: t.Node | undefined;
  options: Options;
  /** The options that have their old names. */
  oldMembers: t.ObjectMember[];
}

function factoryOf({ callee }: Call): string | undefined {
  const name = canName(callee) ?? globalName(externalOf(callee));
  return name === "restModel" || name === "realtimeRestModel" ? name : undefined;
}

export const restCallAt = (call: t.Node): RestCall | undefined =>
  isCall(call) && factoryOf(call) ? readRestCall(call) : undefined;

const readRestCall = memoize((call: Call): RestCall | undefined => {
  const factory = factoryOf(call);
  const [argument] = call.arguments;
  if (!argument || !factory) return undefined;
  const isUrl =
    constantString(argument) !== undefined ||
    /^(TemplateLiteral|BinaryExpression)$/.test(literalOf(argument)?.type ?? "");
  const options = readOptions(isUrl ? undefined : argument);
  const oldMembers = options.members.filter((member) => NEW_NAMES.has(keyName(member) ?? ""));
  return { call, factory, url: isUrl ? argument : undefined, options, oldMembers };
});

export const restCallsIn = memoize((script: Script): RestCall[] =>
  script
    .nodes("CallExpression")
    .map(restCallAt)
    .filter((rest) => rest !== undefined),
);

export const restCallsOf = memoize((project: Project): RestCall[] =>
  project.scripts.filter(({ text }) => /[rR]estModel|rest-model/.test(text)).flatMap(restCallsIn),
);

/** Whether nothing but restModel and realtimeRestModel reads the types of an object. */
export function servesOnlyRestModel(object: t.Node, seen = new Set<t.Node>()): boolean {
  if (seen.has(object)) return true;
  seen.add(object);
  return destinationsOf(object).every((use) => {
    const parent = parentOf(use) as t.Node;
    const access = accessOf(use);
    if (access) return !NEW_NAMES.has(memberName(access) ?? "Map");
    if (parent.type === "SpreadElement") return servesOnlyRestModel(parentOf(parent) as t.Node, seen);
    if (isMerge(parent)) return parent.arguments[0]?.type === "ObjectExpression" && servesOnlyRestModel(parent, seen);
    return restCallAt(parent) !== undefined;
  });
}

const holdersOf = ({ oldMembers }: RestCall): t.Node[] => oldMembers.map((member) => parentOf(member) as t.Node);

/**
 * `Map` wins over `ObjectType`, so the objects that make up one call's options are renamed all together or not at all.
 * Returns the calls whose options must keep their names, given those that `mustKeep` picks.
 */
export function callsKeepingNames(project: Project, mustKeep: (rest: RestCall) => boolean): Set<RestCall> {
  const all = restCallsOf(project);
  const sharers = new Map<t.Node, RestCall[]>();
  for (const rest of all) for (const holder of holdersOf(rest)) append(sharers, holder, rest);
  const isOutOfReach = (rest: RestCall, holder: t.Node): boolean =>
    scriptOf(rest.call).canEdit(rest.call) !== scriptOf(holder).canEdit(holder);
  const kept = new Set(
    all.filter(
      (rest) =>
        rest.options.isOpaque ||
        [...NEW_NAMES.keys()].some((name) => isAssignedLater(rest.options, name)) ||
        holdersOf(rest).some((holder) => !servesOnlyRestModel(holder) || isOutOfReach(rest, holder)) ||
        mustKeep(rest),
    ),
  );
  for (const rest of kept) for (const holder of holdersOf(rest)) sharers.get(holder)?.forEach((one) => kept.add(one));
  return kept;
}
