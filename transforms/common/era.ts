// Signs that code is already past a step, whatever `--from` says. A sign that can-migrate itself may have written
// speaks for its file alone, since the other folders may be waiting for their turn. Any other speaks for the whole app.
import {
  canName,
  classesIn,
  componentsRendering,
  isBundle,
  memoize,
  packageOf,
  scriptOf,
  viewModelOf,
  WHOLE,
  type ProjectFile,
  type Script,
  type Template,
} from "../../src/authoring.ts";
import { relatedFiles } from "./related.ts";

const CLASS_PACKAGE = /^can-(observable-\w+|stache-element|type)$/;

const importsByName = ({ imports }: Script): boolean =>
  imports.ofCan.some(
    ({ specifier, names, form }) =>
      (specifier === "can" || isBundle(specifier)) &&
      form === "import" &&
      names.some(({ imported }) => imported !== "default" && imported !== WHOLE),
  );

const importsModels = ({ imports }: Script): boolean =>
  imports.ofCan.some(({ names }) =>
    names.some(({ local }) => /^(rest|realtimeRest|super)Model$/.test(canName(local) ?? "")),
  );

const hasForOf = (template: Template): boolean =>
  /\bfor\s*\(/.test(template.text) && template.expressions.some(({ expression }) => expression.kind === "for-of");

const hasConnectedCallback = (script: Script): boolean =>
  script.text.includes("connectedCallback") &&
  classesIn(script).some((type) => type.api === "component" && viewModelOf(type)?.member("connectedCallback"));

/** Makes a test of whether any file of an app shows a sign. It runs once for each app. */
function shownByApp(shows: (file: ProjectFile) => boolean): (file: ProjectFile) => boolean {
  const search = memoize((files: ProjectFile[]) => files.some(shows));
  return (file) => search(relatedFiles(file));
}

const isAppPastFour = shownByApp((file) => file.scripts.some(importsModels) || file.templates.some(hasForOf));
const hasSignsOfFour = shownByApp((file) =>
  file.scripts.some((one) => importsByName(one) || hasConnectedCallback(one)),
);

/** Whether a file belongs to an app that was written for CanJS 4 or later. */
export const isAppPastThree = (file: ProjectFile): boolean => isAppPastFour(file) || hasSignsOfFour(file);

/** Whether a script is written for CanJS 5 or 6. Differences that look the same in code are then past. */
export const isPastFour = memoize(
  (script: Script): boolean =>
    classesIn(script).some(({ api }) => api === "class") ||
    script.imports.ofCan.some(({ specifier }) => CLASS_PACKAGE.test(packageOf(specifier))) ||
    importsByName(script) ||
    isAppPastFour(script.file),
);

export const isTemplatePastFour = (template: Template): boolean =>
  isAppPastFour(template.file) ||
  [...template.file.scripts, ...componentsRendering(template).map(({ node }) => scriptOf(node))].some(isPastFour);
