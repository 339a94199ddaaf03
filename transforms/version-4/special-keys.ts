import { attributesOf, type Transform } from "../../src/authoring.ts";
import { referenceName } from "./scope/attributes.ts";
import { applyKeyChanges, SPECIAL_KEYS } from "./scope/plan.ts";

export const specialKeys: Transform = {
  name: SPECIAL_KEYS,
  version: 4,
  summary: "%index, @key, *ref and their kin become keys of scope",
  template(template) {
    applyKeyChanges(template, SPECIAL_KEYS);
    for (const attribute of template.elements.flatMap(attributesOf)) {
      const name = referenceName(attribute);
      if (name) template.replace(attribute, `this:to="scope.vars.${name}"`);
    }
  },
};
