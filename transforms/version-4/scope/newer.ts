import {
  attributesOf,
  canName,
  classesOf,
  componentsFor,
  componentsRendering,
  isFunction,
  literalOf,
  memoize,
  scriptOf,
  viewModelOf,
  viewNodeOf,
  walkExpression,
  type CanClass,
  type Project,
  type Script,
  type Template,
} from "../../../src/authoring.ts";
import { isAppPastThree } from "../../common/era.ts";
import { callsRendering, sitesIncluding } from "../../common/sites.ts";
import { readKey } from "./keys.ts";
import { usesIn } from "./uses.ts";

const NEWER_NAMES = /^(StacheElement|Observable(Object|Array)|(r|realtimeR)estModel|QueryLogic)$/;

/** Whether a script uses something that came after CanJS 3. */
export const isNewerScript = memoize(
  (script: Script): boolean =>
    isAppPastThree(script.file) ||
    script.methodCalls("addBindings").some(({ callee }) => canName(callee)) ||
    script.imports.ofCan.some(({ names }) => names.some(({ local }) => NEWER_NAMES.test(canName(local) ?? ""))),
);

const isNewerProject = memoize((project: Project): boolean => project.scripts.some(isNewerScript));

export function isNewerComponent(component: CanClass): boolean {
  if (component.api === "class" || isNewerScript(scriptOf(component.node))) return true;
  const view = component.member("view") && literalOf(viewNodeOf(component));
  return (view !== undefined && !isFunction(view)) || viewModelOf(component)?.member("connectedCallback") !== undefined;
}

/** What only CanJS 3 reads. It outweighs the scripts around a template, which may have been migrated first. */
const hasOlderSyntax = (template: Template): boolean =>
  template.elements.flatMap(attributesOf).some(({ name }) => /^(\{[^{]+\}|\(.+\)|\*.+|can-value)$/.test(name)) ||
  usesIn(template).some(({ part }) => readKey(part.key, false).isSpecial);

function hasNewerSyntax(template: Template): boolean {
  let found = false;
  for (const { expression } of template.expressions) {
    walkExpression(expression, (part) => {
      const isNewerKey = part.kind === "lookup" && /^scope(\.find(Value|Owner)?$|\/)/.test(part.key);
      found ||= isNewerKey || part.kind === "for-of" || part.kind === "let" || part.kind === "assignment";
    });
  }
  return found;
}

/** Whether a template is written for something newer than CanJS 3, in which a bare function or attribute means something else. */
export const isNewerTemplate = memoize((template: Template): boolean => {
  if (hasOlderSyntax(template)) return false;
  if (hasNewerSyntax(template) || isAppPastThree(template.file)) return true;
  const { file } = template;
  const components = componentsRendering(template);
  const calls = callsRendering(template);
  if (components.length + calls.length === 0) {
    // Documentation tools have files of this kind too, and CanJS 3 loads none.
    if (file.path.endsWith(".mustache")) return true;
    const including = sitesIncluding(template).map((site) => site.template);
    if (including.length > 0) return including.some(isRenderedByNewer);
    return file.scripts.length > 0 ? file.scripts.some(isNewerScript) : isNewerProject(file.project);
  }
  return isRenderedByNewer(template);
});

function isRenderedByNewer(template: Template): boolean {
  const { file } = template;
  return (
    componentsRendering(template).some(isNewerComponent) ||
    (componentsRendering(template).length === 0 &&
      template.elements.some(({ name }) => componentsFor(name, file).some(({ api }) => api === "class"))) ||
    callsRendering(template).some(
      (call) =>
        isNewerScript(scriptOf(call)) ||
        call.arguments.some((data) => classesOf(data, "instance").some(({ api }) => api === "class")),
    )
  );
}
