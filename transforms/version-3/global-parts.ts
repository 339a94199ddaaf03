import { memoize, type Project, type Script } from "../../src/authoring.ts";
import { GLOBAL_SCRIPT, globalPartsOf } from "../compat/global-script.ts";
import type { Part } from "../compat/index.ts";
import { staysOnGlobal } from "./locals.ts";
import { oldBuildOf } from "./old-builds.ts";

const hasPageToLoadIt = memoize((project: Project): boolean => {
  const writesTags = !project.isLoose && project.runs("package/page-scripts");
  return project.files.some(
    (file) => file.isPage && (file.text.includes(GLOBAL_SCRIPT) || (writesTags && file.editable && oldBuildOf(file))),
  );
});

/** Whether a script takes CanJS from a page that can load parts for it. */
export const canUseGlobalParts = (script: Script): boolean => staysOnGlobal(script) && hasPageToLoadIt(script.project);

/** Has the pages load a part for a script, and then run a statement. Returns whether they can. */
export function useGlobalPart(script: Script, part: Part, statement: string): boolean {
  if (canUseGlobalParts(script)) globalPartsOf(script.project).set(part, statement);
  return canUseGlobalParts(script);
}
