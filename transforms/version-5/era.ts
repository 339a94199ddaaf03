import {
  classesIn,
  componentsRendering,
  isBundle,
  memoize,
  packageOf,
  WHOLE,
  type Script,
  type Template,
} from "../../src/authoring.ts";

const LATER_PACKAGE = /^can-(rest-model|realtime-rest-model|super-model|observable-\w+|stache-element|type)$/;

/** Whether a script shows that it is written for CanJS 5 or 6. Differences that look the same in code are then past. */
export const isPastFour = memoize(
  (script: Script): boolean =>
    classesIn(script).some(({ api }) => api === "class") ||
    script.imports.ofCan.some(
      ({ specifier, names, form }) =>
        LATER_PACKAGE.test(packageOf(specifier)) ||
        ((specifier === "can" || isBundle(specifier)) &&
          form === "import" &&
          names.some(({ imported }) => imported !== "default" && imported !== WHOLE)),
    ),
);

export const isTemplatePastFour = (template: Template): boolean =>
  [...template.file.scripts, ...componentsRendering(template).map(({ script }) => script)].some(isPastFour);
