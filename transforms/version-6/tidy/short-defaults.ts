import {
  braces,
  code,
  endOf,
  keyName,
  lineEnd,
  lineStart,
  scriptOf,
  slicesOf,
  startOf,
  type Piece,
  type t,
} from "../../../src/authoring.ts";
import { ownDefinitions } from "./class-facts.ts";
import { primitiveKindOf } from "./kinds.ts";
import { tidyRow } from "./row.ts";

/** Without the indentation. A fixed limit, so that a second run decides as the first did. */
const LONGEST_LINE = 80;

function onOneLine(behaviour: t.Node): Piece | undefined {
  if (!/^(default|type)$/.test(keyName(behaviour) ?? "")) return undefined;
  if (behaviour.type !== "ObjectMethod") return behaviour;
  const [only, ...others] = behaviour.body.body;
  if (behaviour.kind !== "get" || only?.type !== "ReturnStatement" || others.length > 0) return undefined;
  return code`${{ start: startOf(behaviour), end: startOf(behaviour.body) }}{ ${only} }`;
}

/** Whether `tidy/bare-defaults` is the one to shorten it. */
const isPrimitiveDefault = ({ properties: [first, second] }: t.ObjectExpression): boolean =>
  !second && first?.type === "ObjectProperty" && primitiveKindOf(first.value) !== undefined;

export const shortDefaults = tidyRow("short-defaults", "puts a short default on one line", (type) => {
  const script = scriptOf(type.node);
  const { text } = script;
  for (const definition of ownDefinitions(type)) {
    if (definition.type !== "ObjectExpression" || !script.source(definition).includes("\n")) continue;
    if (isPrimitiveDefault(definition) || script.commentsIn(definition).length > 0) continue;
    const parts = definition.properties.flatMap((behaviour) => onOneLine(behaviour) ?? []);
    if (parts.length === 0 || parts.length < definition.properties.length) continue;
    if (parts.flatMap((part) => slicesOf(part)).some((slice) => script.source(slice).includes("\n"))) continue;
    const squeezed = script.source(definition).replace(/\s*\n\s*/g, " ");
    const before = text.slice(lineStart(text, startOf(definition)), startOf(definition));
    const after = text.slice(endOf(definition), lineEnd(text, endOf(definition)));
    if ((before + squeezed + after).trim().length > LONGEST_LINE) continue;
    script.replace(
      definition,
      braces(
        script,
        parts.map((piece) => ({ piece })),
        true,
      ),
    );
  }
});
