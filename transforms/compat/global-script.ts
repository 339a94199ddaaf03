// Classic scripts cannot import. What all of them must share goes into a script that their pages load after CanJS.
import { COMPAT_SIGNATURE, namespaceName, type ProjectFile, type Style } from "../../src/authoring.ts";
import { relativeSpecifier } from "./dialect.ts";
import { withNeeds, type Part } from "./part.ts";
import { restyle } from "./restyle.ts";

export const GLOBAL_SCRIPT = "can-compat.global.js";

function textOf(parts: readonly Part[], style: Style): string {
  const naming = {
    ofCan: (name: string) => `can.${namespaceName(name)}`,
    ofModule: (_: string, wish: string) => wish,
    ofPart: ({ name }: Part) => name,
  };
  const shared = parts.filter(({ kind }) => kind === "helper").map(({ name }) => `can.${name} = ${name}${style.semi}`);
  const body = [...withNeeds(parts).map((part) => restyle(part, style, naming)), ...shared].join("\n\n");
  const indented = body.replace(/^(?=.)\t*/gm, (tabs) => style.indent.repeat(tabs.length + 1));
  return `// ${COMPAT_SIGNATURE}.\n// Load it after jQuery and CanJS, and before the app.\n(function () {\n${indented}\n})()${style.semi}\n`;
}

/** Writes the script that puts some helpers on the global `can`, unless it is there. Returns its address from a page. */
export function globalScriptFor(page: ProjectFile, parts: readonly Part[]): string | undefined {
  const { project } = page;
  const style = project.scripts[0]?.style;
  if (parts.length === 0 || !style || !page.editable || project.isLoose) return undefined;
  const path = `${page.path.slice(0, page.path.lastIndexOf("/"))}/${GLOBAL_SCRIPT}`;
  if (project.canCreate(path)) project.write({ path, text: textOf(parts, style).replaceAll("\n", page.lineBreak) });
  return relativeSpecifier(page.path, path).replace(/^\.\//, "");
}
