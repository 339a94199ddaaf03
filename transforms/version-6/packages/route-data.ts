import {
  accessOf,
  assignmentTo,
  callOf,
  canName,
  enclosingFunction,
  isCall,
  literalOf,
  memberName,
  parentOf,
  propertyValue,
  scriptOf,
  startOf,
  statementOf,
  type Call,
  type FindingKind,
  type Script,
  type t,
  type Transform,
} from "../../../src/authoring.ts";
import { renameMember } from "../../common/members.ts";
import { callsOf, referencesTo } from "../../common/references.ts";
import { acrossApp } from "../../common/related.ts";
import { hasDefaultData, hasTypedDefaults, registrationsIn } from "../../common/routes.ts";
import { reportUnroutedKeys } from "./route-keys.ts";

export const routeDataIsClass: FindingKind = {
  id: "route-data-not-define-map",
  message:
    "route.data is now an ObservableObject, so {what} no longer works. Do without it, or set route.data to a DefineMap before any rule is registered.",
};

export const lateRule: FindingKind = {
  id: "route-registered-late",
  message: "The keys of a rule now get their types in route.start. Call route.start(true) after registering this rule.",
};

export const earlyKey: FindingKind = {
  id: "route-key-set-early",
  message: "This key is set before its rule is registered, and CanJS 6 then loses its values. Register the rule first.",
};

const starts = acrossApp((script) => callsOf(script, "route.start").filter((call) => call.arguments.length === 0));

/** Where an app may write to `route.data`: anything but reading a key counts. */
const writes = acrossApp((script) => [
  ...callsOf(script, "route.attr"),
  ...referencesTo(script, "route.data").filter((data) => {
    const access = accessOf(data);
    return !access || assignmentTo(access) || (callOf(access) && /^(set|assign|update)/.test(memberName(access) ?? ""));
  }),
]);

/** Whether one call is sure to run before another. */
function runsBefore(first: t.Node, second: t.Node): boolean {
  const [script, other] = [scriptOf(first), scriptOf(second)];
  const isOnLoad = enclosingFunction(first) === undefined;
  if (script === other)
    return (isOnLoad || enclosingFunction(first) === enclosingFunction(second)) && startOf(first) < startOf(second);
  const loadsAtOnce = other.module.imports.some(
    ({ specifier, form, node }) =>
      form !== "dynamic" &&
      startOf(node) < startOf(second) &&
      other.project.resolve(other.file, specifier) === script.file,
  );
  return isOnLoad && loadsAtOnce;
}

const calledIn = (statement: t.Node | undefined): string | undefined =>
  statement?.type === "ExpressionStatement" && isCall(statement.expression)
    ? canName(statement.expression.callee)
    : undefined;

/** The last statement of the run of `register` calls to which one belongs, and the statement after it. */
function endOfRun(call: Call): [last: t.Node, next: t.Node | undefined] {
  const statement = statementOf(call);
  const block = parentOf(statement) as t.BlockStatement | t.SwitchCase;
  const siblings: t.Node[] = block.type === "SwitchCase" ? block.consequent : block.body;
  let index = siblings.indexOf(statement);
  while (calledIn(siblings[index + 1]) === "route.register") index++;
  return [siblings[index] ?? statement, siblings[index + 1]];
}

/** CanJS 5 gave keys their types in `register`; CanJS 6 does it in `start`. With `true`, `start` does nothing else. */
function defineKeysEarly(script: Script): void {
  const done = new Set<t.Node>();
  for (const call of registrationsIn(script).filter(hasTypedDefaults)) {
    const [last, next] = endOfRun(call);
    const isInTime = starts(script).every((start) => runsBefore(call, start)) && writes(script).length === 0;
    if (done.has(last) || isInTime || calledIn(next) === "route.start" || script.isIgnored(call)) continue;
    done.add(last);
    if (last.type === "ReturnStatement") script.report(call, lateRule);
    else script.statements.addAfter(last, `${script.imports.use("route", call)}.start(true)${script.style.semi}`);
  }
}

function reportEarlyKeys(script: Script): void {
  const rules = registrationsIn(script);
  for (const access of referencesTo(script, "route.data").flatMap((data) => accessOf(data) ?? [])) {
    const key = memberName(access) ?? "";
    const first = rules.find(({ arguments: [, defaults] }) => propertyValue(literalOf(defaults), key));
    if (first && assignmentTo(access) && runsBefore(access, first)) script.report(access, earlyKey);
  }
}

export const routeData: Transform = {
  name: "can-route/route-data",
  version: 6,
  summary: "Keeps the types and methods of the default route.data",
  script(script) {
    if (!hasDefaultData(script)) return;
    reportUnroutedKeys(script);
    if (referencesTo(script, "route").length === 0) return;
    defineKeysEarly(script);
    reportEarlyKeys(script);
    for (const member of referencesTo(script, "route.data.toObject")) if (callOf(member)) renameMember(member, "get");
    for (const call of callsOf(script, "route.data.log")) script.report(call, routeDataIsClass, { what: "log()" });
    for (const call of callsOf(script, "route.data.constructor.extend"))
      script.report(call, routeDataIsClass, { what: "extend()" });
  },
};
