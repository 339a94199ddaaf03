import { memoize, scriptOf, tagOf, type CanClass, type ProjectFile } from "../../../src/authoring.ts";
import { projectOf } from "./class-facts.ts";

/** The files that can share a page with a class. */
export const filesNear = memoize((type: CanClass): ProjectFile[] => {
  const { file: home, project } = scriptOf(type.node);
  const isNear = (file: ProjectFile): boolean =>
    home.isPage ? project.loads(home, file) : project.areRelated(home, file);
  return project.files.filter((file) => !file.isDocument && isNear(file));
});

/** Each opening tag of an element in the project's texts, and whether it has nothing in it. */
export function tagsOf(type: CanClass): { attributes: string; isEmpty: boolean }[] {
  const tag = (tagOf(type) ?? "").replace(/[^\w-]/g, "\\$&");
  const opening = new RegExp(`<${tag}(?![\\w-])((?:"[^"]*"|'[^']*'|[^>"'])*)>(\\s*</${tag}\\b)?`, "gi");
  const { file: home } = type.script;
  const texts = home.isPage ? filesNear(type) : [...projectOf(type).sources.values()];
  return texts
    .filter(({ path }) => !path.endsWith(".md"))
    .flatMap(({ text }) => [...text.matchAll(opening)])
    .map(([, attributes = "", closing]) => ({
      attributes,
      isEmpty: attributes.endsWith("/") || closing !== undefined,
    }));
}
