import { expect, test } from "vitest";
import { chooseTransforms } from "../../src/run/transform-choice.ts";

const all = [
  { name: "imports/packages", version: 3, summary: "", aliases: ["can-map/import", "can-list/import"] },
  { name: "define/default", version: 4, summary: "", aliases: ["can-define/default"] },
  { name: "classes/element", version: 6, summary: "", aliases: ["can-stache-element/can-stache-element"] },
];
const choose = (request) => chooseTransforms(all, { to: 6, cwd: import.meta.dirname, ...request });

test.each([
  [{}, ["imports/packages", "define/default", "classes/element"]],
  [{ transform: ["can-stache-element/can-stache-element.js"] }, ["classes/element"]],
  [{ transform: ["version-3/can-map/import"] }, ["imports/packages"]],
  [{ transform: ["define", "element"] }, ["define/default", "classes/element"]],
  [{ skip: ["version-3", "can-stache-element"] }, ["define/default"]],
  [{ transform: ["can-"], skip: ["list"] }, ["define/default", "classes/element"]],
])("%j chooses %j", (request, names) => {
  expect([...choose(request).names]).toEqual(names);
});

test("a transform that is named runs although its step lies before the start", () => {
  expect(choose({ transform: ["define"] }).latestStart).toBe(3);
  expect(choose({ skip: ["define"] }).latestStart).toBe(6);
});

test.each([
  [{ transform: ["can-stach-element"] }, "Did you mean can-stache-element/can-stache-element?"],
  [{ skip: ["define/defualt.js"] }, "Did you mean define/default"],
  [{ transform: [""] }, "No transform's name contains"],
  [{ transform: ["element"], to: 5 }, "needs --can-version 6"],
  [{ transform: ["element"], skip: ["classes"] }, "leaves out every transform"],
])("%j is refused", (request, message) => {
  expect(() => choose(request)).toThrow(message);
});
