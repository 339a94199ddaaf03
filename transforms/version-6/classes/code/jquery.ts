import { scriptOf, type Script, type t } from "../../../../src/authoring.ts";

/** jQuery keeps its handlers and data in a property of the element. */
export const usesJQuery = (script: Script): boolean =>
  script.module.imports.some(({ specifier }) => /^(can-)?jquery\b/.test(specifier)) ||
  script.globals.has("$") ||
  script.globals.has("jQuery");

/** Whether an expression is named, or made, as a jQuery or D3 selection usually is. */
export const looksLikeElement = (node: t.Node): boolean =>
  /(^|\.)(\$\w*|el|elem|element|target)$|^\$|\.(find|closest|parent|children|eq|first|last|select(All)?|append)\(/.test(
    scriptOf(node).source(node),
  );
