import type { Part } from "../part.ts";

export const validationErrors: Part = {
  name: "validationErrors",
  kind: "helper",
  about:
    "Gives the errors that can-define-validate-validatejs finds in an element or in an instance of a subclass, neither of which inherits them. It can go with that plugin.",
  source: `
function validationErrors(object) {
  // validate.js would take an element for a form, and check its inputs.
  const values = new Proxy(object, { get: (_, key) => (key === "querySelector" ? undefined : object[key]) });
  return object.testSet.call({ serialize: () => values }, {});
}`,
};
