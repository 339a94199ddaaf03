import { expect, test } from "vitest";
import { removePackages, retiredPackages } from "../../src/manifest/retired.ts";

test("a package without a successor goes with its last import, in the step that retires it", () => {
  const imported = new Set(["can-util"]);
  expect(retiredPackages(3, 4, imported)).toEqual(["can-event", "can-jquery", "can-map-backup"]);
  expect(retiredPackages(4, 6, imported)).toEqual(["can-model"]);
  expect(retiredPackages(5, 6, imported)).toEqual([]);
});

test("it is taken out of every section, and the rest stays", () => {
  const text =
    '{ "dependencies": { "can": "^6.6.3", "can-model": "3.1.0" }, "devDependencies": { "can-event": "^3.7.7", "qunit": "2" } }';
  expect(JSON.parse(removePackages(text, ["can-model", "can-event", "can-jquery"]))).toEqual({
    dependencies: { can: "^6.6.3" },
    devDependencies: { qunit: "2" },
  });
});
