import type { ProjectFile, Script, t } from "../../../../src/authoring.ts";
import { newMethod } from "../code/function-edits.ts";
import { classesAround } from "../core/neighbours.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import { defineAnswers } from "../definitions/answers.ts";

/** The statements that give a list new items as `replace` did: those with the same identity stay. */
function replacing(script: Script, at: t.Node, list: string): string[] {
  const use = (name: string): string => script.imports.use(name, at);
  const batch = `${use("queues")}.batch`;
  const schema = `${use("Reflect")}.getSchema(${list}[0])`;
  return [
    `const patches = ${use("diff")}.list(${list}, items, ${schema})`,
    `${batch}.start()`,
    `patches.forEach(({ index, deleteCount, insert }) => ${list}.splice(index, deleteCount, ...insert))`,
    `${batch}.stop()`,
    `return ${list}`,
  ].map((line) => line + script.style.semi);
}

/** The legacy methods that a list's class can go on answering. */
export const oldListMethods = defineAnswers({
  replace: (draft) => newMethod("replace(items)", ...replacing(draft.script, draft.at, "this")),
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
  get: (draft) => newMethod("get(key)", draft.returns("key === 0 ? this[0] : super.get(key)")),
  item: (draft) => newMethod("item(index)", draft.returns("this[index]")),
  splice: (draft) =>
    newMethod("splice(index, count = this.length, ...items)", draft.returns("super.splice(index, count, ...items)")),
});

const TEMPLATE_CALLS = [
  ["replace", /\.replace\(/],
  ["get", /\.get\(\s*(0|[\w.]*index)\s*\)/i],
  ["item", /\.item\(/],
  ["splice", /\.splice\([^,()]+\)/],
] as const;

/** A template's calls are not rewritten, so the lists around it answer them. */
function inspectTemplateCalls(plan: Plan, file: ProjectFile): void {
  const called = TEMPLATE_CALLS.filter(([, call]) => file.templates.some(({ text }) => call.test(text)));
  if (called.length === 0) return;
  for (const type of classesAround(plan, file)) {
    if (type.family === "list" && type.form !== "bare")
      for (const [name] of called) oldListMethods.add(plan, type, name);
  }
}

export const listAnswers: Rule = { only: "observables", file: inspectTemplateCalls, write: oldListMethods.write };
