import { braces, code, type Piece } from "../../../../src/authoring.ts";
import { inOldOrder } from "../can-map/given-order.ts";
import { newMethod } from "../code/function-edits.ts";
import type { Draft } from "../core/draft.ts";
import { mayBeGivenInit } from "../data/given-init.ts";
import { takingQuery } from "../lists/queries.ts";
import { defaultReads, eagerDefaults } from "../props/eager-defaults.ts";
import { setupOf } from "./connected-classes.ts";

/** The call of `super`, with what a connection's `setup` did around it. */
function superCall(draft: Draft, given: Piece): Piece[] {
  const { hydrates, loadsQuery } = setupOf(draft.plan, draft.type);
  if (loadsQuery) return takingQuery(draft);
  const hydration = [
    code`// The connection's setup finds the instance that is in its store already.\nconst stored = ${draft.name}.prototype.setup(...args)`,
    "if (stored) return stored.value",
  ];
  return [...(hydrates ? hydration : []), code`super(${given})`];
}

/** Does what a legacy constructor did and the new one does not: it sets defaults at once, and calls `init`. */
export function writeConstructor(draft: Draft): void {
  const { plan, type, script } = draft;
  const hasInit = type.members.named.has("init");
  const callsInit = mayBeGivenInit(plan, type) ? !type.parent : hasInit && !type.parent?.member("init");
  const defaults = eagerDefaults(plan, type).map(({ member, initial }) => ({
    piece: `${script.key(member.name ?? "")}: ${script.source(initial?.node ?? member.value)}`,
  }));
  const ordered = defaults.length > 0 ? undefined : inOldOrder(draft, type, "args[0]");
  const given =
    defaults.length > 0
      ? code`${draft.platform("Object")}.assign(${braces(script, defaults, true)}, args[0])`
      : (ordered ?? "...args");
  const [firstRead, ...reads] = defaultReads(draft, type);
  const statements = [
    ...superCall(draft, given),
    ...(firstRead ? [code`// A can-map ran its defaults at once, and not on first read.\n${firstRead}`, ...reads] : []),
    ...(callsInit ? [`${hasInit ? "" : "if (this.init) "}this.init(...args)`] : []),
  ];
  // To TypeScript, a class that extends an untyped one takes no arguments.
  const needsSignature = script.style.anyType !== "" && !type.parent;
  if (statements.length > 1 || given !== "...args" || needsSignature)
    draft.addMember(newMethod("constructor(...args)", ...statements.map((one) => draft.statement(one))));
}
