import { scriptOf, type Member } from "../../src/authoring.ts";

/** Turns `x.old` or `x["old"]` into the same with another name. */
export function renameMember(member: Member, name: string): void {
  const script = scriptOf(member);
  script.replace(member.property, member.computed ? script.quote(name) : name);
}
