// The can-model package sends JSON and gives native promises, so the compatibility module stands in where it can.
import { classesIn, memoize, type CanClass, type Project, type Script } from "../../src/authoring.ts";
import { hasCompatModule, useHelper } from "../compat/index.ts";
import { jQueryModel } from "../compat/parts/retired/model.ts";
import { findings } from "./findings.ts";
import { canUseGlobalParts, useGlobalPart } from "./global-parts.ts";
import { packageNamed } from "./locals.ts";
import { movedTo, type Replacement } from "./replacements.ts";

const inPackage = movedTo(packageNamed("can-model", "Model"));

export const modelClass: Replacement = (use) => {
  const { script, node } = use;
  if (hasCompatModule(script)) script.replace(node, useHelper(jQueryModel, node));
  else if (!useGlobalPart(script, jQueryModel, "can.Model = Model")) inPackage(use);
};

const modelsOfPackage = (script: Script): CanClass[] =>
  hasCompatModule(script) || canUseGlobalParts(script)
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
