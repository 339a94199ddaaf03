import { code, endOf, scriptOf, startOf, type CanClass, type Piece, type t } from "../../../src/authoring.ts";

/** Adds members at the end of a class that has some, after any comment that closes it. */
export function appendMembers(type: CanClass, members: Piece): void {
  const script = scriptOf(type.node);
  const { body } = type.node as t.Class;
  const inside = { start: startOf(body), end: endOf(body) - 1 };
  const end = inside.start + script.source(inside).trimEnd().length;
  const last = { start: startOf(body.body.at(-1) as t.Node), end };
  script.replace(last, code`${last}\n\n${members}`);
}
