// CanJS 2.3's fixtures stood inside jQuery. The package stands behind XMLHttpRequest, where all data is text.
import { canName, externalOf, type Script, type t, type Transform } from "../../src/authoring.ts";
import { hasCompatModule, useRepair } from "../compat/index.ts";
import { jQueryFixtures } from "../compat/parts/retired/fixtures.ts";
import { isOnVersion2 } from "./era.ts";
import { oldPathIn } from "./module-table.ts";

const isFixture = (script: Script, callee: t.Node): boolean =>
  canName(callee) === "fixture" || oldPathIn(script, externalOf(callee)?.module ?? "") === "util/fixture";

export const fixtures: Transform = {
  name: "can-fixture/as-in-2",
  version: 3,
  summary: "Has the compatibility module give fixture functions their data and their response() as before",
  script(script) {
    if (!isOnVersion2(script) || !script.text.includes("fixture")) return;
    const call = script
      .nodes("CallExpression")
      .find((one) => isFixture(script, one.callee) && /\bfunction\b|=>/.test(script.source(one)));
    if (call && hasCompatModule(script)) useRepair(jQueryFixtures, call);
  },
};
