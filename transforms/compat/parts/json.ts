import type { Part } from "../part.ts";

export const listsAsObjects: Part = {
  name: "listsAsObjects",
  kind: "helper",
  about:
    'A replacer for JSON.stringify, which wrote a DefineList as {"0": …} and writes an ObservableArray as […]. Leave it out wherever the reader of the text can take an array.',
  source: `
function listsAsObjects(key, value) {
  return value instanceof ObservableArray ? Object.assign({}, value) : value;
}`,
};
