import {
  braces,
  code,
  join,
  type CanClass,
  type ClassMember,
  type Entry,
  type Piece,
} from "../../../../src/authoring.ts";
import type { Draft } from "../core/draft.ts";
import { isFromMixin, mixinPart } from "../definitions/member-sources.ts";
import { keyOf, triviaFor } from "../definitions/members.ts";
import { isAccessorInProps } from "../definitions/methods.ts";
import { staticDefaults } from "../definitions/statics.ts";
import { accessorDefinition, definitionFor, valueDefinition, type Fallback } from "./definition-code.ts";
import { readProp } from "./prop.ts";

/** An entry of `props`, or an object whose entries are spread into it. */
export type PropsPart = Entry | { spread: Piece };

export function propsObject(draft: Draft, parts: readonly PropsPart[]): Piece {
  const { script } = draft;
  const [only] = parts;
  if (parts.length === 1 && only && "spread" in only) return only.spread;
  if (script.style.objectSpread || draft.plan.project.options.classFields || parts.every((part) => "piece" in part)) {
    return braces(
      script,
      parts.map((part) => ("spread" in part ? { piece: code`...${part.spread}` } : part)),
      false,
    );
  }
  const objects: (Piece | Entry[])[] = [];
  for (const part of parts) {
    const last = objects.at(-1);
    if ("spread" in part) objects.push(part.spread);
    else if (Array.isArray(last)) last.push(part);
    else objects.push([part]);
  }
  return code`${draft.platform("Object")}.assign(${Array.isArray(objects[0]) ? "" : "{}, "}${join(
    objects.map((one) => (Array.isArray(one) ? braces(script, one, false) : one)),
    ", ",
  )})`;
}

const isWildcard = ({ name, type }: ClassMember): boolean => name === "*" || (name === "#" && type.family === "list");

/** The entry of `props` for a member; undefined for the second half of an accessor. */
export function propEntry(draft: Draft, member: ClassMember, fallback: Fallback): Entry | undefined {
  const entry = (definition: Piece): Entry => ({
    piece: code`${keyOf(member.node)}: ${definition}`,
    trivia: triviaFor(member),
  });
  if (member.role === "prop") return entry(definitionFor(draft, readProp(member), fallback));
  if (member.role === "value") return entry(valueDefinition(draft, member, fallback));
  const halves = member.type.members.all.filter(({ role, name }) => role === "accessor" && name === member.name);
  return halves[0] === member
    ? entry(
        accessorDefinition(
          draft,
          halves.map((half) => ({ piece: half.node, trivia: triviaFor(half) })),
        ),
      )
    : undefined;
}

/** The parts of `props` that a class's own members give. */
export function propsOf(draft: Draft, type: CanClass, fallback: Fallback): PropsPart[] {
  return [...(staticDefaults(type) ?? []), ...type.members.all].flatMap((member): PropsPart[] => {
    if (member.role === "method" || isWildcard(member)) return [];
    if (isFromMixin(member)) {
      const spread = mixinPart(type, member, "props");
      return spread ? [{ spread }] : [];
    }
    const entry =
      member.role !== "accessor" || isAccessorInProps(draft, member) ? propEntry(draft, member, fallback) : undefined;
    return entry ? [entry] : [];
  });
}
