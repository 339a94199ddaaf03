import type { CanClass, Piece } from "../../../../../src/authoring.ts";
import { newMethod } from "../../code/function-edits.ts";
import type { Draft } from "../../core/draft.ts";
import { writeMethods } from "../../definitions/methods.ts";
import { lateMethodsOf } from "../../references/prototypes.ts";
import { foldedConnected } from "../lifecycle/connected-callback.ts";
import { viewModelMembers } from "../options/parts.ts";

/** A method that calls the lender's on the element. */
export const forwarder = (draft: Draft, lender: string, name: string): Piece =>
  newMethod(
    `${draft.script.key(name)}(...args)`,
    draft.returns(`${lender}.prototype${draft.script.access(name)}.apply(this, args)`),
  );

/** Gives an element its view-model's methods: the methods themselves, or calls of the lender's. */
export function writeElementMethods(draft: Draft, viewModel: CanClass, lender: string | undefined): void {
  const connected = viewModel.member("connectedCallback");
  if (!lender)
    return writeMethods(draft, viewModel, (member) =>
      member === connected ? foldedConnected(draft, member) : undefined,
    );
  const declared = viewModelMembers(draft.type)
    .filter(({ role, name }) => role === "method" && name !== "connectedCallback" && name !== "constructor")
    .map(({ name = "" }) => name);
  const late = viewModel.lineage.flatMap((one) => [...lateMethodsOf(draft.plan, one)]);
  for (const name of new Set([...declared, ...late])) draft.addMember(forwarder(draft, lender, name));
}
