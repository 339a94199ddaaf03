// What can-value did for the fields that no plain binding suits.
import type { Part } from "../../part.ts";

export const checkedAs: Part = {
  name: "checked-as",
  kind: "repair",
  about:
    "Binds a checkbox or a radio button that stands for values of its own, which are compared loosely. It can go with the last such binding.",
  source: `
stache.addConverter("checkedAs", {
  get: (held, on) => canReflect.getValue(held) == on,
  set(isChecked, held, on, off) {
    if (isChecked) canReflect.setValue(held, on);
    else if (typeof off === "string" || off === false) canReflect.setValue(held, off);
  }
});`,
};

export const choicesAsText: Part = {
  name: "choices-as-text",
  kind: "repair",
  about:
    "Binds a multiple select to a key that may hold its choices as one text, joined by semicolons. It can go with the last such binding.",
  source: `
stache.addConverter("choicesAsText", {
  get(held) {
    const choices = canReflect.getValue(held);
    return typeof choices === "string" ? choices.split(";") : canReflect.toArray(choices || []);
  },
  set(choices, held) {
    canReflect.setValue(held, typeof canReflect.getValue(held) === "string" ? choices.join(";") : choices);
  }
});`,
};
