// The scripts that can bring a template what it needs from the compatibility module.
import {
  canName,
  memoize,
  scriptOf,
  templatesOf,
  type Project,
  type t,
  type Template,
} from "../../../src/authoring.ts";
import { allTemplates } from "../../common/sites.ts";
import { hasCompatModule } from "../../compat/index.ts";
import { hostsOf } from "../dom-events.ts";

const canImport = (node: t.Node): boolean => scriptOf(node).canEdit(node) && hasCompatModule(scriptOf(node));

/** The calls that compile a text which only the running code shows. */
const loaders = memoize((project: Project) =>
  project.scripts
    .filter(({ imports }) => imports.ofCan.length > 0)
    .flatMap((script) => script.nodes("CallExpression"))
    .filter((call) => {
      const name = canName(call.callee);
      const text = call.arguments.at(-1);
      if (!text || (name !== "stache" && name !== "stache.registerPartial")) return false;
      return templatesOf(name === "stache" ? call : text).length === 0 && canImport(call);
    }),
);

/** The calls in its package that may load a template file at run time. */
export const loadersOf = memoize(({ file }: Template): t.Node[] => {
  const { project } = file;
  const { folder } = project.manifestOf(file.path);
  if (!/\.(stache|mustache)$/.test(file.path)) return [];
  return loaders(project).filter((call) => project.manifestOf(scriptOf(call).file.path).folder === folder);
});

const hasPartials = memoize((project: Project) => allTemplates(project).some(({ text }) => /\{\{-?\s*>/.test(text)));

/** Whether such a template may be rendered within another's contexts: as a partial, or by a helper. */
export const mayBeIncluded = (template: Template): boolean =>
  loadersOf(template).some(
    (call) => hasPartials(template.file.project) || /\boptions\.(scope|contexts?)\b/.test(scriptOf(call).text),
  );

export const searchHostsOf = memoize((template: Template): t.Node[] => {
  const hosts = hostsOf(template);
  return hosts.length > 0 ? hosts : loadersOf(template);
});

/** Whether a template can leave to run time which context holds a key, and whether it names a function. */
export const canSearch = (template: Template): boolean =>
  template.file.project.runs("can-stache/as-in-3") &&
  searchHostsOf(template).length > 0 &&
  searchHostsOf(template).every(canImport);
