// A component that does nothing but show one shared map needs no props: its view is rendered with that map.
import {
  bindingOf,
  code,
  soleValue,
  viewModelOption,
  viewNodeOf,
  viewsOf,
  type CanClass,
  type t,
} from "../../../../../src/authoring.ts";
import { newMethod } from "../../code/function-edits.ts";
import type { Draft } from "../../core/draft.ts";
import { triviaFor } from "../../definitions/members.ts";

/** The constant that holds such a component's map. */
export function sharedViewModel(component: CanClass): t.Identifier | undefined {
  const option = viewModelOption(component);
  const value = soleValue(option?.value);
  if (option?.value.type !== "Identifier" || value?.kind !== "instance" || value.type.family !== "map")
    return undefined;
  const [view, other] = viewsOf(component);
  const isPlain =
    !component.parent &&
    component.members.all.every(({ name }) => /^(tag|view|viewModel|scope)$/.test(name ?? "")) &&
    bindingOf(option.value)?.writes.length === 0 &&
    !value.type.member("connectedCallback");
  return isPlain && view && !other && !/<(content|can-slot)\b|\bscope\.vm\b/.test(view.text) ? option.value : undefined;
}

export function writeSharedView(draft: Draft, map: t.Identifier): void {
  const { script, type } = draft;
  const view = viewNodeOf(type) as t.Node;
  const name = script.lookUp("view", view) ? script.freshName("renderView") : "view";
  const renderer = soleValue(view)?.kind === "node" ? code`${draft.use("stache")}(${view})` : view;
  const statements = [draft.statement(code`const ${name} = ${renderer}`), draft.returns(code`() => ${name}(${map})`)];
  draft.addMember(newMethod("static get view()", ...statements), triviaFor(type.members.named.get("view")));
}
