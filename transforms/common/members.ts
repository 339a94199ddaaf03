import { code, isIdentifierName, isMember, scriptOf, type Piece, type t } from "../../src/authoring.ts";

const seen = new WeakSet<t.Node>();

/** False from the second time on, so that code which several classes or templates share is edited once. */
export function firstTime(node: t.Node): boolean {
  return !seen.has(node) && Boolean(seen.add(node));
}

/** Gives a member of an object another key, and with `value` another value. */
export function renameKey(member: t.Node, name: string, value?: Piece): void {
  if (member.type !== "ObjectProperty" && member.type !== "ObjectMethod") return;
  const script = scriptOf(member);
  const quote = member.key.type === "StringLiteral" ? script.source(member.key).charAt(0) : undefined;
  const key = quote && isIdentifierName(name) ? quote + name + quote : script.key(name);
  if (member.type === "ObjectProperty" && member.shorthand)
    return script.replace(member, code`${key}: ${value ?? member.value}`);
  script.replace(member.key, key);
  if (value && member.type === "ObjectProperty") script.replace(member.value, value);
}

/** Gives `a.old` another property name. */
export function renameMember(member: t.Node, name: string): void {
  if (!isMember(member)) return;
  const script = scriptOf(member);
  script.replace(member.property, member.computed ? script.quote(name) : name);
}
