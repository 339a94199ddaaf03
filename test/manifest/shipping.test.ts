import { expect, it } from "vitest";
import { shipModule } from "../../src/manifest/shipping.ts";

it.each([
  [{ sideEffects: false }, { sideEffects: ["./lib/compat.js"] }],
  [{ sideEffects: ["*.css"] }, { sideEffects: ["*.css", "./lib/compat.js"] }],
  [{ files: ["lib/models/"] }, { files: ["lib/models/", "lib/compat.js"] }],
  [{ sideEffects: ["./lib/*.js"], files: ["/lib"] }, undefined],
  [{ sideEffects: true, files: ["dist"] }, undefined],
])("%j keeps a module that is imported for its effects", (json, expected) => {
  expect(JSON.parse(shipModule(JSON.stringify(json), "lib/compat.js", ["lib/models/hat.js"]))).toEqual(
    expected ?? json,
  );
});
