import { code, endOf, propertyValue, startOf, type Script, type t } from "../../../../src/authoring.ts";
import { platform } from "./draft.ts";
import { bodyOf, prependStatement } from "./functions.ts";

/** A component was bound and rendered by `new`; an element must be told to. */
export function construction(script: Script, node: t.NewExpression): void {
  const viewModel = propertyValue(node.arguments[0], "viewModel");
  const call = script.text.indexOf("(", endOf(node.callee) - 1);
  const start = call >= 0 && call < endOf(node) ? call : endOf(node);
  script.replace(
    node,
    code`${{ start: startOf(node), end: start }}()${viewModel ? code`.bindings(${viewModel})` : ""}.render()`,
  );
}

/** A listener on an element hears DOM events as well as the view-model's own. */
export function skipDomEvents(script: Script, handler: t.Function): void {
  const [param] = handler.params;
  const name =
    param?.type === "Identifier"
      ? param.name
      : script.lookUp("event", handler) || script.globals.has("event")
        ? script.freshName("domEvent")
        : "event";
  if (!param) script.insert(script.text.indexOf("(", startOf(handler)) + 1, name);
  const guard = `if (${name} instanceof ${platform("Event", handler)}) return${script.style.semi}`;
  if (handler.body.type === "BlockStatement") return prependStatement(script, handler.body, guard);
  // The range takes in any parentheses around the body.
  const arrow = script.text.lastIndexOf("=>", startOf(handler.body));
  script.replace({ start: arrow, end: endOf(handler) }, code`=> ${bodyOf(handler, guard)}`);
}
