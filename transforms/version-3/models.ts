// The can-model package sends JSON and gives native promises, so the compatibility module stands in where it can.
import { classesIn, memoize, type CanClass, type Project, type Script } from "../../src/authoring.ts";
import { GLOBAL_SCRIPT } from "../compat/global-script.ts";
import { hasCompatModule, useHelper, type Part } from "../compat/index.ts";
import { jQueryModel } from "../compat/parts/retired/model.ts";
import { findings } from "./findings.ts";
import { packageNamed, staysOnGlobal } from "./locals.ts";
import { namespaceUsesIn } from "./namespace-uses.ts";
import { oldBuildOf } from "./old-builds.ts";
import { movedTo, type Replacement } from "./replacements.ts";

const inPackage = movedTo(packageNamed("can-model", "Model"));

export const modelClass: Replacement = (use) =>
  hasCompatModule(use.script) ? use.script.replace(use.node, useHelper(jQueryModel, use.node)) : inPackage(use);

const usesGlobalModel = (script: Script): boolean =>
  staysOnGlobal(script) && namespaceUsesIn(script).some(({ name }) => name === "Model");

/** What the pages must load, so that the global `can` has a `Model` again. */
export const globalModelParts = memoize(({ scripts }: Project): Part[] =>
  scripts.some(usesGlobalModel) ? [jQueryModel] : [],
);

const hasPageToLoadIt = memoize((project: Project): boolean => {
  const writesTags = !project.isLoose && project.runs("package/page-scripts");
  return project.files.some(
    (file) => file.isPage && (file.text.includes(GLOBAL_SCRIPT) || (writesTags && file.editable && oldBuildOf(file))),
  );
});

const modelsOfPackage = (script: Script): CanClass[] =>
  hasCompatModule(script) || (staysOnGlobal(script) && hasPageToLoadIt(script.project))
    ? []
    : classesIn(script).filter(({ base, parent }) => base.name === "Model" && !parent);

/** Whether some requests may give native promises from now on: those of can-model, or of models that are out of sight. */
export const hasModelsOfPackage = memoize(
  ({ scripts, isLoose }: Project): boolean =>
    isLoose ||
    scripts.some(
      (script) =>
        modelsOfPackage(script).length > 0 ||
        script.imports.ofCan.some(({ specifier }) => specifier.startsWith("can-connect")),
    ),
);

export function reportModels(script: Script): void {
  for (const { node } of modelsOfPackage(script)) script.report(node, findings.model);
}
