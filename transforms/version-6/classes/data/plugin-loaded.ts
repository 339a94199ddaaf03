import { classesOfProject, scriptOf, type CanClass } from "../../../../src/authoring.ts";
import { isLegacy } from "../core/kinds.ts";
import type { Rule } from "../core/rule.ts";
import { open } from "./flow.ts";

/** A class that a template or a DoneJS plugin loads is given data by code that we do not see. */
const isLoadedByPlugin = ({ script, node }: CanClass): boolean =>
  script.region.part === "view-model" ||
  scriptOf(node)
    .project.graph.importersOf(script.file.path)
    .some(
      (path) =>
        /\.(stache|component)$/i.test(path) &&
        /\bexport-as\b|<view-model|view-model["']/.test(scriptOf(node).project.fileAt(path)?.text ?? ""),
    );

export const pluginLoaded: Rule = {
  project(plan) {
    for (const type of classesOfProject(plan.project)) if (isLegacy(type) && isLoadedByPlugin(type)) open(plan, type);
  },
};
