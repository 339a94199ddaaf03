import { scriptOf, type Member, type t } from "../../src/authoring.ts";

/** Turns `x.old` or `x["old"]` into the same with another name. */
export function renameMember(member: Member, name: string): void {
  const script = scriptOf(member);
  script.replace(member.property, member.computed ? script.quote(name) : name);
}

/** Gives a member of an object literal another key. */
export function renameKey(member: t.ObjectMember, name: string): void {
  const script = scriptOf(member);
  const isShorthand = member.type === "ObjectProperty" && member.shorthand;
  if (isShorthand) script.before(member, `${name}: `);
  else script.replace(member.key, member.key.type === "Identifier" ? name : script.quote(name));
}
