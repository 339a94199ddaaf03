// A component's own `init` ran once, with its element, right after its view was rendered.
import { accessOf, bindingOf, memberName, viewModelOf, type CanClass, type t } from "../../../../../src/authoring.ts";
import { method, newMethod } from "../../code/function-edits.ts";
import { canBeMethod, thisUses, usesArguments } from "../../code/functions.ts";
import type { Draft } from "../../core/draft.ts";
import { triviaFor } from "../../definitions/members.ts";

const NAME = "afterFirstRender";

/** A component's `init`, if it uses only what an element has too: the element and the view-model. */
export function portableInit(component: CanClass): t.Function | undefined {
  const fn = component.members.named.get("init")?.value;
  if (!fn || !canBeMethod(fn) || usesArguments(fn) || component.parent) return undefined;
  const usesTagData = fn.params.slice(1).some((one) => bindingOf(one)?.references.length !== 0);
  const usesComponent = thisUses(fn).some((use) => !/^(viewModel|element)$/.test(memberName(accessOf(use)) ?? ""));
  return usesTagData || usesComponent || viewModelOf(component)?.member(NAME) ? undefined : fn;
}

export function writeComponentInit(draft: Draft): void {
  const fn = portableInit(draft.type);
  if (!fn) return;
  const rendered = draft.hoist("rendered", `new ${draft.platform("WeakSet")}()`);
  draft.addMember(
    newMethod(
      "render(props)",
      draft.statement(`const isFirst = !${rendered}.has(this)`),
      draft.statement(`${rendered}.add(this)`),
      draft.statement("super.render(props)"),
      draft.statement(`if (isFirst) this.${NAME}(${fn.params.length > 0 ? "this" : ""})`),
      draft.returns("this"),
    ),
  );
  draft.addMember(method(NAME, fn), triviaFor(draft.type.members.named.get("init")));
}
