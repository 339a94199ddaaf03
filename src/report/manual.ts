import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The section headed ``### `id` `` in a Markdown text, up to the next heading of its level or above. */
export function sectionOf(markdown: string, id: string): string | undefined {
  // One section, such as `package/*`, can cover all the transforms of a folder.
  const headings = [id, id.replace(/\/.+$/, "/*")].map((name) => `### \`${name}\``);
  let section: string[] | undefined;
  let fence: string | undefined;
  for (const line of markdown.split(/\r?\n/)) {
    const marks = /^\s*(`{3,}|~{3,})/.exec(line)?.[1];
    if (fence) {
      if (marks?.startsWith(fence) && line.trim() === marks) fence = undefined;
    } else if (marks) {
      fence = marks;
    } else if (/^#{1,3} /.test(line)) {
      if (section) break;
      if (headings.some((heading) => line.startsWith(heading))) section = [];
    }
    section?.push(line);
  }
  return section
    ?.filter((line) => !/^<!--.*-->$/.test(line))
    .join("\n")
    .trimEnd();
}

/** Every section for an id in the Markdown files of a folder: a transform and a finding may share one. */
export function sectionsIn(folder: string, id: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"))
    .sort()
    .flatMap((name) => sectionOf(readFileSync(join(folder, name), "utf8"), id) ?? []);
}
