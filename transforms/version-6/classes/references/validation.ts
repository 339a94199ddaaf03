import {
  externalOf,
  isCall,
  isDiscarded,
  isInStatementList,
  isRepeatable,
  parentOf,
  viewModelOf,
  type CanClass,
  type t,
} from "../../../../src/authoring.ts";
import { useHelper } from "../../../compat/index.ts";
import { validationErrors } from "../../../compat/parts/validation.ts";
import { newMethod } from "../code/function-edits.ts";
import { classFacts } from "../core/class-facts.ts";
import type { Draft } from "../core/draft.ts";
import type { Plan } from "../core/plan.ts";
import { LEGACY_API } from "../core/reasons.ts";
import type { Rule } from "../core/rule.ts";
import type { Use } from "../core/uses.ts";
import { lateMethodsOf } from "./prototypes.ts";

const PLUGIN = "can-define-validate-validatejs";

const validationOf = classFacts(() => ({ isValidated: false }));

export function isValidator(callee: t.Node): boolean {
  const external = externalOf(callee);
  return external?.module === PLUGIN || external?.name === "defineValidateValidatejs";
}

/** The plugin reads a class's definitions, which CanJS 6 sets up only when the class is first used. */
function inspectValidation(plan: Plan, use: Use): void {
  const { script, node } = use;
  const call = parentOf(node);
  if (!isCall(call) || call.arguments[0] !== node || !isValidator(call.callee)) return;
  const canPrepare = isRepeatable(node) && isDiscarded(call) && isInStatementList(parentOf(call) as t.Node);
  for (const type of use.all("class")) {
    validationOf(plan, type).isValidated = true;
    lateMethodsOf(plan, type).add("errors").add("testSet");
  }
  if (!canPrepare) return use.legacy("class").forEach((type) => plan.keep(type, LEGACY_API, PLUGIN));
  const prepare = (): void => {
    const schema = `${script.imports.use("Reflect", call)}.getSchema(${script.source(node)})${script.style.semi}`;
    script.statements.addBefore(call, `${schema} // Sets up the props, whose constraints are read next.`);
  };
  plan.rewrite(call, use.legacy("class"), prepare, { suitsLegacy: true });
}

/** `errors()` reads a getter that the plugin adds to one class. Subclasses and elements have their own getters. */
function writeErrors(draft: Draft): void {
  const { plan, type } = draft;
  const isValidated = (one: CanClass): boolean => validationOf(plan, one).isValidated;
  const source = type.family === "component" ? viewModelOf(type) : type;
  if (isValidated(type) || !source?.lineage.some(isValidated)) return;
  draft.addMember(newMethod("get _errors()", draft.returns(`${useHelper(validationErrors, draft.at)}(this)`)));
}

/** can-define-validate-validatejs was made for DefineMap, and works on its successor with a little help. */
export const validation: Rule = { use: inspectValidation, write: writeErrors };
