import type * as t from "@babel/types";
import type { ParsedFile } from "../parsed/file.ts";
import { scriptOf, type ParsedScript } from "../parsed/script.ts";
import { partsOfString, wholeString } from "../parsed/string-source.ts";
import type { ParsedTemplate } from "../parsed/template.ts";
import { isFunction, isInvocation, isMember, memberName, startOf, type Invocation } from "../syntax/nodes.ts";
import { append } from "../base/search.ts";
import { classesIn, classesOfProject, type CanClass } from "./classes.ts";
import { canName, constantString, returnsOf, soleValue, valuesOf } from "./evaluate.ts";
import { staticValue } from "./members.ts";
import { memoize } from "../base/memoize.ts";
import { projectOf, type LinkedProject } from "./project.ts";
import type { Value } from "./value.ts";

const templateInString = memoize((literal: t.Node) => scriptOf(literal).file.templateIn(literal));

const isString = (node: t.Node): boolean => partsOfString(node).length > 0;

/** The `<script>` templates that an expression such as `document.getElementById("x").innerHTML` reads. */
function templatesById(at: t.Node, id: string | undefined): ParsedTemplate[] {
  const { file } = scriptOf(at);
  const project = projectOf(file);
  const withId = (one: ParsedFile): ParsedTemplate[] =>
    one.ownTemplates.filter((template) => id !== undefined && template.region?.id === id.replace(/^#/, ""));
  const own = withId(file);
  return own.length > 0
    ? own
    : project.graph
        .importersOf(file.path)
        .flatMap((path) => project.fileAt(path) ?? [])
        .flatMap(withId);
}

/** The `<script>` templates that `$("#x")` or `document.getElementById("x")` finds, here or through a variable. */
function templatesOfElement(element: t.Node): ParsedTemplate[] {
  const value = soleValue(element);
  const lookup = isInvocation(element) ? element : value?.kind === "result" ? value.call : undefined;
  return lookup ? templatesById(lookup, constantString(lookup.arguments[0])) : [];
}

const compiling = new Set<Invocation>();

function compiledTemplates(call: Invocation): ParsedTemplate[] {
  const name = canName(call.callee) ?? "";
  const source = call.arguments.at(-1);
  if (!source)
    return isMember(call.callee) && /^(html|text)$/.test(memberName(call.callee) ?? "")
      ? templatesOfElement(call.callee.object)
      : [];
  if (name === "") return [];
  if (name === "stache.from" || name === "view") return templatesById(call, constantString(call.arguments[0]));
  if (!/^((view\.)?stache|mustache|stache\.async|(stache|view)\.registerPartial)$/.test(name)) return [];
  // In `text = stache(text)`, the argument may be the call's own result.
  if (compiling.has(call)) return [];
  compiling.add(call);
  try {
    const isContent = isMember(source) && /^(innerHTML|text|textContent)$/.test(memberName(source) ?? "");
    return isContent ? templatesOfElement(source.object) : templatesOf(source);
  } finally {
    compiling.delete(call);
  }
}

function templatesOfValue(value: Value): ParsedTemplate[] {
  if (value.kind === "module") return value.file.ownTemplates;
  if (value.kind === "result") return compiledTemplates(value.call);
  return value.kind === "node" && isString(value.node) ? [templateInString(wholeString(value.node))] : [];
}

/** The templates that an expression may be: as a string, compiled, or imported. */
export const templatesOf = (node: t.Node): ParsedTemplate[] => valuesOf(node).flatMap(templatesOfValue);

/** The expression that gives a component its view. */
export function viewNodeOf(component: CanClass): t.Node | undefined {
  if (component.api === "class") return staticValue(component.staticMember("view"));
  return (component.member("view") ?? component.member("template"))?.value;
}

/** The templates that a component renders; none if the code does not show them. */
export const viewsOf = memoize((component: CanClass): ParsedTemplate[] => {
  const view = viewNodeOf(component);
  if (!view) return [];
  // An element with helpers wraps its renderer in a function.
  const wrapped = isFunction(view)
    ? returnsOf(view).flatMap((result) => (isInvocation(result) ? [result.callee] : []))
    : [];
  return [view, ...wrapped].flatMap(templatesOf);
});

const viewUsers = memoize((project: LinkedProject) => {
  const users = new Map<ParsedTemplate, CanClass[]>();
  for (const type of classesOfProject(project)) {
    if (type.family === "component") for (const view of viewsOf(type)) append(users, view, type);
  }
  return users;
});

/** The components whose view a template is. */
export const componentsRendering = (template: ParsedTemplate): readonly CanClass[] =>
  viewUsers(projectOf(template.file)).get(template) ?? [];

const stringTemplates = memoize((project: LinkedProject) => {
  const byFile = new Map<ParsedFile, ParsedTemplate[]>();
  const all = project.scripts.flatMap((script) => [
    ...script.nodes("CallExpression").flatMap(compiledTemplates),
    ...classesIn(script).flatMap((type) => (type.family === "component" ? viewsOf(type) : [])),
  ]);
  for (const template of new Set(all)) if (template.literal) append(byFile, template.file, template);
  for (const templates of byFile.values())
    templates.sort((a, b) => startOf(a.literal as t.Node) - startOf(b.literal as t.Node));
  return byFile;
});

/** The strings of a file that are known to be given to stache. */
export const stringTemplatesOf = (file: ParsedFile): ParsedTemplate[] =>
  stringTemplates(projectOf(file)).get(file) ?? [];

/** The strings of a script that hold tags, and are not known to be given to stache. They may be HTML or templates. */
export const markupIn = memoize((script: ParsedScript): ParsedTemplate[] => {
  const known = new Set(stringTemplatesOf(script.file));
  const literals = [...script.nodes("StringLiteral"), ...script.nodes("TemplateLiteral")].filter((node) =>
    /<[a-z]/i.test(script.source(node)),
  );
  return [...new Set(literals.map(wholeString))].map(templateInString).filter((template) => !known.has(template));
});
