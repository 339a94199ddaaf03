import { expect, it } from "vitest";
import { RELEASES } from "../../src/base/releases.ts";
import { versionOf } from "../../src/manifest/version.ts";

it.each([
  [{ can: "~2.3.35" }, 2],
  [{ can: "3.x", "can-component": "^4.0.0" }, 3],
  [{ can: "^4.0.0 || ^5.0.0" }, 4],
  [{ can: "^6.0.0-pre.1" }, 6],
  [{ can: "npm:can@5.33.3" }, 5],
  [{ can: "github:canjs/canjs#v2.3.27" }, 2],
  [{ can: "latest", "can-stache": "^5.0.0" }, 6],
  [{ "can-component": "^3.0.4", "can-define": "^1.0.0" }, 3],
  [{ "can-component": "^4.0.0", "can-define": "^2.0.0" }, 4],
  [{ "can-component": "^4.6.0", "can-define": "^2.8.0" }, 5],
  [{ "can-component": "^4.0.0", "can-connect": "^3.0.0" }, 5],
  [{ "can-define": "^2.8.1", "can-connect": "^2.0.0" }, 4],
  [{ "can-define": "^2.8.1", "can-stache": "^4.17.21", "can-util": "^3.0.0" }, 5],
  [{ "can-stache-element": "^1.0.0" }, 6],
  [{ can: "*" }, undefined],
  [{ can: 5 }, undefined],
  [{ can: "canjs/canjs#4f2a9c1" }, undefined],
  [{ canvas: "^3.0.0", "can-use-dom": "^3.0.0", "can-reflect": "^1.0.0" }, undefined],
])("reads %j as %s", (dependencies, version) => {
  for (const section of ["dependencies", "devDependencies", "peerDependencies"]) {
    expect(versionOf({ [section]: dependencies })).toBe(version);
  }
});

it.each([3, 4, 5, 6])("knows the packages of CanJS %i without can itself", (version) => {
  const packages = Object.entries(RELEASES).filter(([name, row]) => name !== "can" && row[version - 3]);
  expect(versionOf({ dependencies: Object.fromEntries(packages.map(([name, row]) => [name, row[version - 3]])) })).toBe(
    version,
  );
});

it.each([null, 1, [], {}, { dependencies: null }])("finds no version in %j", (json) => {
  expect(versionOf(json)).toBeUndefined();
});
