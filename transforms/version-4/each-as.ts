import type { Transform } from "../../src/authoring.ts";
import { eachVariable, invocationOf } from "./scope/frames.ts";

export const eachAs: Transform = {
  name: "can-stache/each-as",
  version: 4,
  summary: "{{#each list as item}} becomes {{#each list item=value}}",
  template(template) {
    for (const { expression } of template.expressions) {
      const variable = eachVariable(expression);
      const [, second] = invocationOf(expression).args;
      if (variable && second) template.replace({ start: second.start, end: variable.end }, `${variable.key}=value`);
    }
  },
};
