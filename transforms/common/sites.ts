// The places from which a template gets its outermost context.
import {
  append,
  attributesOf,
  canName,
  componentsFor,
  constantString,
  gather,
  isCall,
  isFunction,
  keyName,
  markupIn,
  memberValue,
  memoize,
  PRIMITIVE,
  propertyValue,
  returnsOf,
  scriptOf,
  templatesOf,
  valuesOf,
  walk,
  type Call,
  type CanClass,
  type Project,
  type Script,
  type stache,
  type t,
  type Template,
  type Values,
} from "../../src/authoring.ts";

export interface Site<Node extends stache.StacheNode = stache.StacheNode> {
  template: Template;
  node: Node;
}

/** What a page defines is known only to that page and what it loads. */
export function canReach(node: t.Node, template: Template): boolean {
  const { file } = scriptOf(node);
  return !file.isPage || file.project.loads(file, template.file);
}

const STACHE_BINDING = /^\{[^{]+\}$|^\(\$.+\)$|.:(from|to|bind)$/;

/** The strings whose bindings show them to be templates, although the code does not show how they reach stache. */
export const strayTemplatesIn = memoize((script: Script): Template[] =>
  script.imports.ofCan.length > 0 || script.globals.has("can")
    ? markupIn(script).filter(({ elements }) =>
        elements.flatMap(attributesOf).some(({ name }) => STACHE_BINDING.test(name)),
      )
    : [],
);

export const allTemplates = memoize((project: Project): Template[] =>
  project.files.flatMap((file) => [...file.templates, ...file.scripts.flatMap(strayTemplatesIn)]),
);

const renderCalls = memoize((project: Project) => {
  const calls = new Map<Template, Call[]>();
  for (const call of project.scripts.flatMap((script) => script.nodes("CallExpression"))) {
    for (const template of templatesOf(call.callee)) append(calls, template, call);
  }
  return calls;
});

/** The calls that render a template. */
export const callsRendering = (template: Template): readonly Call[] =>
  renderCalls(template.file.project).get(template) ?? [];

/** What those calls render it with. */
export const dataGivenTo = (template: Template): Values =>
  gather(callsRendering(template), ({ arguments: [data] }) => (data ? valuesOf(data) : PRIMITIVE));

const tagSites = memoize((project: Project) => {
  const sites = new Map<CanClass, Site<stache.Element>[]>();
  for (const template of allTemplates(project)) {
    for (const node of template.elements) {
      for (const component of componentsFor(node.name, template.file)) append(sites, component, { template, node });
    }
  }
  return sites;
});

/** The tags that stand for a component. */
export const sitesOf = (component: CanClass): readonly Site<stache.Element>[] =>
  tagSites(scriptOf(component.node).project).get(component) ?? [];

/** The key in `{{>key}}` or `{{>key context}}`. */
export const partialKey = (template: Template, { expression }: stache.MustacheTag): string =>
  template.source(expression).split(/\s/, 1)[0] ?? "";

/** The names under which a script hands out a template: as a partial, a property or a property's default. */
function namedTemplates(project: Project): [string | undefined, t.Node][] {
  return project.scripts.flatMap((script) => [
    ...script
      .methodCalls("registerPartial")
      .filter(({ callee }) => canName(callee))
      .map(({ call }): [string | undefined, t.Node] => [constantString(call.arguments[0]), call]),
    ...[...script.nodes("ObjectProperty"), ...script.nodes("ObjectMethod")].flatMap((member) =>
      sourcesOf(memberValue(member)).map((source): [string | undefined, t.Node] => [keyName(member), source]),
    ),
  ]);
}

/** The expressions that give a property its value: itself, or what its default or its getter gives. */
function sourcesOf(definition: t.Node): t.Node[] {
  const given = ["value", "default", "get"].flatMap((key) => propertyValue(definition, key) ?? []);
  return [definition, ...given].flatMap((value) => (isFunction(value) ? returnsOf(value) : [value]));
}

const partials = memoize((project: Project) => {
  const uses = new Map<string, Site<stache.Mustache>[]>();
  for (const template of allTemplates(project).filter(({ text }) => /\{\{-?\s*>/.test(text))) {
    walk(template.tree, (node) => {
      if (node.kind === "mustache" && node.sigil === ">")
        append(uses, /[^./@]*$/.exec(partialKey(template, node))?.[0] ?? "", { template, node });
    });
  }
  const names = new Map<Template, string[]>();
  const registered = new Set<string>();
  for (const [name, node] of uses.size > 0 ? namedTemplates(project) : []) {
    if (name === undefined || !uses.has(name)) continue;
    if (isCall(node) && canName(node.callee)?.endsWith("registerPartial")) registered.add(name);
    const source = registered.has(name) && isCall(node) ? (node.arguments[1] ?? node) : node;
    for (const template of templatesOf(source)) append(names, template, name);
  }
  return { uses, names, registered };
});

export const partialUses = (project: Project, name: string): readonly Site<stache.Mustache>[] =>
  partials(project).uses.get(name) ?? [];

export const isRegisteredPartial = (project: Project, name: string): boolean => partials(project).registered.has(name);

/** The `{{>name}}` tags that may render a template. */
export function sitesIncluding(template: Template): Site<stache.Mustache>[] {
  const { project } = template.file;
  const names = [...(partials(project).names.get(template) ?? []), template.region?.id ?? ""];
  return [...new Set(names)]
    .flatMap((name) => partialUses(project, name))
    .filter((site) => !site.template.file.isPage || !template.file.isPage || site.template.file === template.file);
}

/** The script that a `.component` file has for one part of the component whose view a template is. */
export function componentPart(template: Template, part: string): t.Node | undefined {
  const script = template.file.scripts.find(({ region }) => region.part === part);
  return script && (script.module.exports.get("default") ?? script.module.exports.get("*"))?.[0];
}
