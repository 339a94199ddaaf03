// Classic scripts cannot import. What all of them must share goes into a script that their pages load after CanJS.
import {
  COMPAT_SIGNATURE,
  memoize,
  namespaceName,
  type Project,
  type ProjectFile,
  type Style,
} from "../../src/authoring.ts";
import { withNeeds, type Part } from "./part.ts";
import { restyle, type Naming } from "./restyle.ts";

export const GLOBAL_SCRIPT = "can-compat.global.js";

/** The parts that this step wants in it, each with the statement that puts it to work. */
export const globalPartsOf = memoize<Project, Map<Part, string>>(() => new Map());

const ON_GLOBAL: Naming = {
  ofCan: (name) => `can.${namespaceName(name)}`,
  ofModule: (_, wish) => wish,
  ofPart: ({ name }) => name,
};

function textOf(parts: ReadonlyMap<Part, string>, style: Style): string {
  const statements = [...parts.values()].map((statement) => statement + style.semi).join("\n");
  const body = [...withNeeds(parts.keys()).map((part) => restyle(part, style, ON_GLOBAL)), statements].join("\n\n");
  const indented = body.replace(/^(?=.)\t*/gm, (tabs) => style.indent.repeat(tabs.length + 1));
  return `// ${COMPAT_SIGNATURE}.\n// Load it after jQuery and CanJS, and before the app.\n(function () {\n${indented}\n})()${style.semi}\n`;
}

/** Writes the script beside a page, unless it is there. Returns whether the page needs it. */
export function writeGlobalScript(page: ProjectFile): boolean {
  const { project } = page;
  const [parts, style] = [globalPartsOf(project), project.scripts[0]?.style];
  if (parts.size === 0 || !style || !page.editable) return false;
  const path = `${page.path.slice(0, page.path.lastIndexOf("/"))}/${GLOBAL_SCRIPT}`;
  if (project.canCreate(path)) project.write({ path, text: textOf(parts, style).replaceAll("\n", page.lineBreak) });
  return true;
}
