import type { ProjectFile } from "../../../../src/authoring.ts";
import { listGet, listItem, listSet, replaceMethod } from "../../../compat/parts/list-methods.ts";
import { newMethod } from "../code/function-edits.ts";
import { needRepair } from "../core/needed-repairs.ts";
import { observablesAround } from "../core/neighbours.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import { defineAnswers } from "../definitions/answers.ts";

/** The legacy methods that a list's class can go on answering. */
export const oldListMethods = defineAnswers({
  map: (draft) =>
    newMethod(
      "map(callback, thisArg = this)",
      draft.statement(
        `const mapped = ${draft.platform("Array")}.from(this, (item, index) => callback.call(thisArg, item, index, this))`,
      ),
      draft.returns(`${draft.use("Reflect")}.convert(mapped, ${draft.use("DeepObservable")})`),
    ),
  concat: (draft) =>
    newMethod(
      "concat(...others)",
      draft.returns(`new this.constructor(${draft.platform("Array")}.from(this).concat(...others))`),
    ),
  splice: (draft) =>
    newMethod("splice(index, count = this.length, ...items)", draft.returns("super.splice(index, count, ...items)")),
});

const TEMPLATE_CALLS = [
  [replaceMethod, /\.replace\([^,]*\)/],
  [listGet, /\.get\(\s*[^\s"')]/],
  [listSet, /\.set\(\s*[^\s"')]|\.(length|\d+)\s*=[^=]|:(to|bind)=["'][^"']*(\.length|\.\d+|\])["']/],
  [listItem, /\.item\(/],
] as const;

/** A template's calls are not rewritten, so the lists around it answer them. */
function inspectTemplateCalls(plan: Plan, file: ProjectFile): void {
  const isCalled = (call: RegExp): boolean => file.templates.some(({ text }) => call.test(text));
  for (const [part] of TEMPLATE_CALLS.filter(([, call]) => isCalled(call))) {
    const types = observablesAround(plan, file);
    if (types[0]) needRepair(plan, part, types[0].node, types);
  }
  if (!isCalled(/\.splice\([^,()]+\)/)) return;
  for (const type of observablesAround(plan, file))
    if (type.family === "list" && type.form !== "bare") oldListMethods.add(plan, type, "splice");
}

export const listAnswers: Rule = { only: "observables", file: inspectTemplateCalls, write: oldListMethods.write };
