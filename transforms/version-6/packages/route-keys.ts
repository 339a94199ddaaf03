import {
  accessOf,
  assignmentTo,
  classesOf,
  constantString,
  enclosingFunction,
  isIdentifier,
  keyName,
  literalOf,
  memberName,
  membershipsOf,
  returnsOf,
  startOf,
  type Call,
  type FindingKind,
  type Script,
} from "../../../src/authoring.ts";
import { referencesTo } from "../../common/references.ts";
import { acrossApp } from "../../common/related.ts";
import { registrationsIn } from "../../common/routes.ts";

export const unroutedKey: FindingKind = {
  id: "route-key-unregistered",
  message:
    "No rule names {name}, so assigning it left the address alone, and now adds it there as text. Register it, or keep it outside route.data.",
};

/** The keys that a rule names; undefined if the code does not show them. */
function keysOfRule({ arguments: [pattern, given] }: Call): (string | undefined)[] {
  const text = constantString(pattern);
  const defaults = literalOf(given);
  if (text === undefined || (given && defaults?.type !== "ObjectExpression")) return [undefined];
  const named = [...text.matchAll(/[{:]([\w.]+)/g)].map(([, name]) => name);
  return [...named, ...(defaults?.type === "ObjectExpression" ? defaults.properties.map(keyName) : [])];
}

const registeredKeys = acrossApp((script) => registrationsIn(script).flatMap(keysOfRule));

/** The names of the props whose default or getter gives `route.data`. */
const holders = acrossApp((script) =>
  referencesTo(script, "route.data").flatMap((data) => {
    const fn = enclosingFunction(data);
    return fn && returnsOf(fn).includes(data) ? membershipsOf(fn).map(({ prop, name }) => prop ?? name) : [];
  }),
);

/** CanJS 5 took a key that no rule names for a plain property when it was assigned. */
export function reportUnroutedKeys(script: Script): void {
  // Code that is on CanJS 6 already may count on the new behaviour.
  if (script.project.sources.get(script.file.path)?.from === 6) return;
  const known = new Set(registeredKeys(script));
  if (known.size === 0 || known.has(undefined)) return;
  const held = [...new Set(holders(script))].flatMap((name) => script.members(name ?? ""));
  const data = [
    ...referencesTo(script, "route.data"),
    ...held.filter(({ object }) => classesOf(object, "instance").length > 0),
  ];
  for (const access of data.flatMap((one) => accessOf(one) ?? []).sort((a, b) => startOf(a) - startOf(b))) {
    const name = memberName(access);
    const given = assignmentTo(access)?.right;
    if (name === undefined || !given || known.has(name) || isIdentifier(given, "undefined")) continue;
    known.add(name);
    script.report(access, unroutedKey, { name });
  }
}
