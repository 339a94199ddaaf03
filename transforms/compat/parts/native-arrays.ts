import type { Part } from "../part.ts";

// These name nothing of CanJS's, because a page's script may get its lists without importing anything.

export const listsAsObjects: Part = {
  name: "listsAsObjects",
  kind: "helper",
  about:
    'A replacer for JSON.stringify, which wrote a DefineList as {"0": …} and writes an ObservableArray as […]. Leave it out wherever the reader of the text can take an array.',
  source: `
function listsAsObjects(key, value) {
  const isList = Array.isArray(value) && Symbol.for("can.onPatches") in value;
  return isList ? Object.assign({}, value) : value;
}`,
};

export const isPlainArray: Part = {
  name: "isPlainArray",
  kind: "helper",
  about:
    "Array.isArray said no to a DefineList, and says yes to an ObservableArray. Use that again wherever a list may be treated as an array.",
  source: `
function isPlainArray(value) {
  return Array.isArray(value) && !(Symbol.for("can.onPatches") in value);
}`,
};
