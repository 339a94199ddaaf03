// CanJS 2.3's fixtures stood inside jQuery. The package stands behind XMLHttpRequest, where all data is text.
import {
  accessOf,
  callOf,
  canName,
  externalOf,
  literalOf,
  memberName,
  type Script,
  type t,
  type Transform,
} from "../../src/authoring.ts";
import { hasCompatModule, useHelper, useRepair } from "../compat/index.ts";
import { fixtureStore, jQueryFixtures } from "../compat/parts/retired/fixtures.ts";
import { isOnVersion2 } from "./era.ts";
import { packageNamed } from "./locals.ts";
import { oldPathIn } from "./module-table.ts";
import { movedTo, type Replacement } from "./replacements.ts";

const isFixture = (script: Script, callee: t.Node): boolean =>
  canName(callee) === "fixture" || oldPathIn(script, externalOf(callee)?.module ?? "") === "util/fixture";

/** A store that is given names also registered fixtures under them, which the helper does not. */
function isNamed(first: t.Node | undefined): boolean {
  const value = literalOf(first);
  return (value?.type === "ArrayExpression" ? value.elements[0] : value)?.type === "StringLiteral";
}

/** Puts the helper in the place of `fixture.store`, if that is what a mention of `fixture` calls. */
function replaceStore(script: Script, fixture: t.Node): boolean {
  const callee = accessOf(fixture);
  const call = callee && memberName(callee) === "store" ? callOf(callee) : undefined;
  if (!callee || !call || isNamed(call.arguments[0]) || !hasCompatModule(script)) return false;
  script.replace(callee, useHelper(fixtureStore, call));
  return true;
}

/** What becomes of `can.fixture`. */
export const fixtureName: Replacement = (use) => {
  if (!replaceStore(use.script, use.node)) movedTo(packageNamed("can-fixture", "fixture"))(use);
};

export const fixtures: Transform = {
  name: "can-fixture/as-in-2",
  version: 3,
  summary:
    "Has the compatibility module keep fixture stores, and give fixture functions their data and their response()",
  script(script) {
    if (!isOnVersion2(script) || !script.text.includes("fixture") || !hasCompatModule(script)) return;
    for (const { callee } of script.methodCalls("store"))
      if (callee.object.type === "Identifier" && isFixture(script, callee.object)) replaceStore(script, callee.object);
    const call = script
      .nodes("CallExpression")
      .find((one) => isFixture(script, one.callee) && /\bfunction\b|=>/.test(script.source(one)));
    if (call) useRepair(jQueryFixtures, call);
  },
};
