// What a project does with the types that restModel makes when it is given none.
import {
  accessOf,
  bindingOf,
  destinationsOf,
  isDiscarded,
  keyName,
  memberName,
  parentOf,
  scriptOf,
  valuesOf,
  type Script,
  type t,
} from "../../../src/authoring.ts";
import { acrossApp } from "../../common/related.ts";
import { NEW_NAMES, type RestCall } from "./rest-options.ts";

interface ResultUse {
  /** The property of the connection that is read; undefined where the connection itself is handed on. */
  name: string | undefined;
  /** Where that value ends up. */
  destinations: t.Node[];
}

function resultUses({ call }: RestCall): ResultUse[] {
  return destinationsOf(call).flatMap((use): ResultUse[] => {
    const access = accessOf(use);
    const parent = parentOf(use);
    if (access) return [{ name: memberName(access), destinations: destinationsOf(access) }];
    if (parent?.type !== "VariableDeclarator" || parent.id.type !== "ObjectPattern")
      return isDiscarded(use) ? [] : [{ name: undefined, destinations: [use] }];
    return parent.id.properties.map((property) => {
      const binding = property.type === "ObjectProperty" ? bindingOf(property.value) : undefined;
      const uses = binding ? [binding.identifier, ...binding.references] : [];
      return { name: keyName(property), destinations: binding ? uses.flatMap(destinationsOf) : [property] };
    });
  });
}

/** Whether the code already reads the result by CanJS 6's names. */
export const readsNewNames = (rest: RestCall): boolean =>
  resultUses(rest).some(({ name }) => [...NEW_NAMES.values()].includes(name ?? ""));

/** Whether records can come from this connection. With `--no-seal`, callers that we cannot see count too. */
export const isInUse = (rest: RestCall): boolean =>
  !scriptOf(rest.call).project.options.seal || resultUses(rest).some(({ destinations }) => destinations.length > 0);

/** Whether the code calls `extend` on a type that the connection made, which a class does not have. */
export const extendsResult = (rest: RestCall): boolean =>
  resultUses(rest).some(({ destinations }) => destinations.some((use) => memberName(accessOf(use)) === "extend"));

const isNumber = (node: t.Node | undefined): boolean => node?.type === "NumericLiteral";

/** The calls that a DefineList answers and an ObservableArray does not, by their arguments. */
const DEFINE_LIST_CALLS: Readonly<Record<string, (given: t.Node[]) => boolean>> = {
  replace: (given) => given.length === 1,
  item: ([index]) => isNumber(index),
  items: (given) => given.length === 0,
  get: ([index]) => isNumber(index),
  set: ([index]) => isNumber(index),
};

/** The calls of an app that need a DefineList, on values that may be the list of a connection. */
export const defineListCalls = acrossApp((script: Script) =>
  Object.entries(DEFINE_LIST_CALLS).flatMap(([name, fits]) =>
    script
      .methodCalls(name)
      .filter(
        ({ call, callee }) =>
          fits(call.arguments) && valuesOf(callee.object).some(({ kind }) => /^(unknown|array|deep)$/.test(kind)),
      ),
  ),
);
