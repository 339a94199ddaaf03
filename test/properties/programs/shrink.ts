// fast-check shrinks the numbers behind a program, which takes thousands of runs. Dropping its parts takes dozens.
import type { Files } from "../../harness/files.ts";
import { type Part, partsOf, render, wordsOf } from "./code.ts";
import { filesOf, type Program } from "./program.ts";

const withInner = (parts: Part[]): Part[] => parts.flatMap((one) => [one, ...withInner(partsOf(one.content))]);

/** For each name, the parts that use it themselves, outside their inner parts. */
function usersByName(parts: Part[]): Map<string, Part[]> {
  const users = new Map<string, Part[]>();
  for (const one of parts) {
    const own = render(one.content, new Set(partsOf(one.content)));
    for (const word of new Set(wordsOf(own))) users.set(word, [...(users.get(word) ?? []), one]);
  }
  return users;
}

/** The smallest form of the program that was found for which `stillFails` holds. */
export async function shrink(program: Program, stillFails: (files: Files) => Promise<boolean>): Promise<Files> {
  const outermost = [
    ...Object.values(program.layout).flatMap((one) => one ?? []),
    ...partsOf([program.classes, program.main]),
  ];
  const users = usersByName(withInner(outermost));
  const tried = new Set<string>();
  let dropped = new Set<Part>();

  async function tryDropping(parts: Part[]): Promise<void> {
    const present = parts.filter((one) => !dropped.has(one));
    const next = new Set([...dropped, ...present]);
    for (const { name = "", content } of next) {
      for (const one of [...partsOf(content), ...(users.get(name) ?? [])]) next.add(one);
    }
    const files = filesOf(program, next);
    const key = JSON.stringify(files);
    if (present.length > 0 && !tried.has(key) && tried.add(key) && (await stillFails(files))) dropped = next;
    else if (present.length > 1) {
      await tryDropping(present.slice(present.length / 2));
      await tryDropping(present.slice(0, present.length / 2));
    }
  }

  const levels: Part[][] = [];
  for (let level = outermost; level.length > 0; level = level.flatMap(({ content }) => partsOf(content)))
    levels.push(level);
  // Classes and members that were in use at first may be free once the inner parts have gone.
  for (const level of [...levels, ...levels.slice(0, 2)]) await tryDropping(level);
  return filesOf(program, dropped);
}
