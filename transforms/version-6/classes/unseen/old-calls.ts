// What code that we cannot change may do to a legacy class, and a converted one does not answer by itself.
import type { Act, CanClass, Doubt } from "../../../../src/authoring.ts";
import { listGet, listItem, listSet, replaceMethod } from "../../../compat/parts/list-methods.ts";
import { answerNew } from "../components/callers/construction.ts";
import { selfGettersOf } from "../components/callers/self-getters.ts";
import { needRepair } from "../core/needed-repairs.ts";
import type { Plan } from "../core/plan.ts";
import { oldListMethods } from "../lists/answers.ts";

const CLASS_ACTS: readonly Act[] = [".extend", ".newInstance", ".prototype", "._define"];
const COMPONENT_ACTS: readonly Act[] = [...CLASS_ACTS, ".ViewModel", "new(options)"];
const LIST_ACTS: readonly Act[] = [".attr", ".each", ".items", '"add"', '"remove"'];
const CAN_MAP_ACTS: readonly Act[] = [".attr", ".removeAttr", ".each", ".compute", ".delegate", ".replace", '"change"'];
const LIST_METHODS = ["map", "concat", "splice"] as const;
const LIST_REPAIRS = [
  [".replace", replaceMethod],
  [".get", listGet],
  [".set", listSet],
  [".item", listItem],
] as const;

/** Lets a class answer what a doubt may do to it. Returns the first thing that it cannot answer. */
export function answerClassActs(plan: Plan, type: CanClass, doubt: Doubt): Act | undefined {
  if (type.family !== "component") return CLASS_ACTS.find(doubt.does);
  if (doubt.does("new")) answerNew(plan, type, { givesOptions: doubt.does("new(data)") });
  return COMPONENT_ACTS.find(doubt.does);
}

/** The same for what it may do to the instances. */
export function answerInstanceActs(plan: Plan, type: CanClass, doubt: Doubt): Act | undefined {
  if (type.family === "component") {
    if (doubt.does(".viewModel")) selfGettersOf(plan, type).add("viewModel");
    return undefined;
  }
  const isList = type.family === "list";
  const lacking = [...(type.api === "can-map" ? CAN_MAP_ACTS : []), ...(isList ? LIST_ACTS : [])];
  for (const name of isList ? LIST_METHODS : []) {
    if (!doubt.does(`.${name}`)) continue;
    // An instance of DefineList itself has no class to put a method in.
    if (type.form === "bare") lacking.push(`.${name}`);
    else oldListMethods.add(plan, type, name);
  }
  for (const [act, part] of isList ? LIST_REPAIRS : []) if (doubt.does(act)) needRepair(plan, part, type.node, [type]);
  // A map makes lists of the arrays that it is given.
  if (doubt.doesUnnoticed(".replace")) needRepair(plan, replaceMethod, type.node, [type]);
  return lacking.find((act) => doubt.doesUnnoticed(act) && !type.member(act.slice(1)));
}
