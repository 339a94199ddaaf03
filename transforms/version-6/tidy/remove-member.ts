import { endOf, lineEnd, memoize, parentOf, scriptOf, startOf, type t } from "../../../src/authoring.ts";

/** The members that leave a class, each with the transform that removes it. */
const leavingFrom = memoize((body: t.ClassBody) => {
  const leaving = new Map<t.Node, string>();
  // The space that goes with a member depends on which of its neighbours stay.
  scriptOf(body).project.finishers.push(() => removeAll(body, leaving));
  return leaving;
});

function removeAll(body: t.ClassBody, leaving: ReadonlyMap<t.Node, string>): void {
  const script = scriptOf(body);
  const members = body.body;
  const firstKept = members.findIndex((member) => !leaving.has(member));
  members.forEach((member, index) => {
    const transform = leaving.get(member);
    if (transform === undefined) return;
    const previous = members[index - 1];
    const isOpening = index < firstKept;
    const takesSpaceAfter = isOpening || (firstKept < 0 && index === members.length - 1);
    const start = isOpening ? startOf(member) : previous ? endOf(previous) : startOf(body) + 1;
    const space = takesSpaceAfter ? script.source({ start: endOf(member), end: endOf(body) }).search(/\S/) : 0;
    script.project.transform = transform;
    script.replace({ start, end: endOf(member) + space }, "");
  });
}

/** Whether a member can go. One that has a comment was written on purpose. */
export function canRemove(member: t.Node): boolean {
  const script = scriptOf(member);
  const body = parentOf(member) as t.ClassBody;
  const previous = body.body[body.body.findIndex((one) => one === member) - 1];
  const surroundings = { start: previous ? endOf(previous) : startOf(body), end: lineEnd(script.text, endOf(member)) };
  return script.canEdit(member) && script.commentsIn(surroundings).length === 0;
}

export function removeMember(member: t.Node): void {
  leavingFrom(parentOf(member) as t.ClassBody).set(member, scriptOf(member).project.transform);
}
