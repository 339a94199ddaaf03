// Mustache templates become stache templates. The two differ in what an attribute passes, and in working on text.
import {
  attributesOf,
  bindingKind,
  callOf,
  classesIn,
  componentsFor,
  componentsRendering,
  literalOf,
  memoize,
  parentOf,
  stringValue,
  templatesOf,
  viewModelOf,
  walk,
  type CanClass,
  type Project,
  type Script,
  type stache,
  type t,
  type Template,
  type Transform,
} from "../../src/authoring.ts";
import { camelize, isCustomTag, sideOf } from "./binding-names.ts";
import { hasVersion2, isVersion2Class } from "./era.ts";
import { findings } from "./findings.ts";
import { plainHelperUses } from "./helpers.ts";
import { namespaceUsesIn } from "./namespace-uses.ts";

const MUSTACHE_TYPE = /(<script\b[^<>]*\btype\s*=\s*["']?text\/)(?:x-)?mustache\b/gi;
const NOT_PASSED = /^(class|id|style|role|tabindex|data-view-id)$|^(can|aria)-/i;
const KEY = /^(\.\.\/)*([a-z_$@][\w$]*(\.[\w$]+)*|\.)$/i;
/** An end tag may be left out for these, so they say nothing about nesting. */
const NEED_NOT_CLOSE = /^(area|br|col|dd|dt|hr|img|input|li|link|meta|option|p|source|td|th|tr|wbr)$/i;

/** A component's `template` that is text, which CanJS 2.3 compiled as Mustache. */
export function textTemplateOf(component: CanClass): t.Node | undefined {
  const value = component.members.named.get("template")?.value;
  return /^(String|Template)Literal$|^BinaryExpression$/.test(literalOf(value)?.type ?? "") ? value : undefined;
}

const compiledAsMustache = memoize(({ scripts }: Project): Set<unknown> => {
  const sources = scripts.flatMap((script) => [
    ...namespaceUsesIn(script).flatMap(({ name, node }) =>
      /mustache$/i.test(name) ? (callOf(node)?.arguments.at(-1) ?? []) : [],
    ),
    ...classesIn(script).flatMap((type) =>
      type.api === "component" && isVersion2Class(type) ? (textTemplateOf(type) ?? []) : [],
    ),
  ]);
  return new Set(sources.flatMap(templatesOf));
});

function isMustache(template: Template): boolean {
  const { file, region } = template;
  const tag =
    region && file.isPage ? file.text.slice(file.text.lastIndexOf("<script", region.start), region.start) : "";
  return (
    file.path.endsWith(".mustache") || tag.search(MUSTACHE_TYPE) >= 0 || compiledAsMustache(file.project).has(template)
  );
}

const usesMustache = memoize(({ files }: Project): boolean =>
  files.some(({ templates }) => templates.some(isMustache)),
);

/** `user="current"` bound the key both ways, unless the view-model asked for the text with `"@"`. */
function bindAttributes(template: Template, element: stache.Element): void {
  const components = componentsFor(element.name, template.file);
  for (const attribute of attributesOf(element)) {
    const { name, nameRange, value } = attribute;
    if (!value || !/^[\w-]+$/.test(name) || NOT_PASSED.test(name) || bindingKind(name)) continue;
    const takesText = (one: CanClass): boolean => stringValue(viewModelOf(one)?.member(camelize(name))?.value) === "@";
    if (!KEY.test(template.source(value)) || components.some(takesText)) continue;
    if (components.length > 0) template.replace(nameRange, `${sideOf(template, element, "vm")}${camelize(name)}:bind`);
    else
      template.report(attribute, findings.mustache, {
        difference: `${name} now passes its text. If it named a key, write ${camelize(name)}:bind`,
      });
  }
}

function isUnbalanced(markup: string): boolean {
  const tags = [...markup.matchAll(/<(\/?)([a-z][\w-]*)[^<>]*?(\/?)>/gi)];
  const paired = tags.filter(([, , name = "", closesItself]) => !closesItself && !NEED_NOT_CLOSE.test(name));
  return paired.filter(([, isEnd]) => isEnd).length * 2 !== paired.length;
}

function reportTextTricks(template: Template): void {
  for (const { 0: text, index } of template.text.matchAll(/\{\{\s*\([\w$]*\)\s*->/g))
    template.report({ start: index, end: index + text.length }, findings.mustache, {
      difference: "a tag cannot hold a function. Register a helper that returns it",
    });
  walk(template.tree, (node) => {
    if (node.kind === "section" && isUnbalanced(template.source(node)))
      template.report(node.open, findings.mustache, {
        difference: "a section must hold whole elements. Move the tags in or out",
      });
  });
}

/** Stache calls a view-model's method before it hands it to a helper. */
function reportMethodArguments(template: Template): void {
  const isMethod = (key: string): boolean =>
    componentsRendering(template).some((component) => viewModelOf(component)?.member(key)?.role === "method");
  for (const { callee, args } of plainHelperUses(template))
    for (const argument of args)
      if (argument.kind === "lookup" && isMethod(argument.key))
        template.report(argument, findings.mustache, {
          difference: `${callee.key} gets the result of ${argument.key}, and not the method. Check how it reads that argument`,
        });
}

/** A helper's `options.fn()` gave text, and now gives a fragment. */
function reportJoinedSections(script: Script): void {
  for (const { call, callee } of [...script.methodCalls("fn"), ...script.methodCalls("inverse")]) {
    const parent = parentOf(call);
    const isJoined =
      parent?.type === "TemplateLiteral" || (parent && "operator" in parent && /^\+=?$/.test(parent.operator));
    if (isJoined)
      script.report(callee.property, findings.mustache, {
        difference: "this gives a fragment and not text. Return an array of the parts",
      });
  }
}

/** StealJS took the plugin for `.mustache` files from CanJS 2.3. */
function loadWithStache(script: Script): void {
  for (const { specifier, literal } of script.module.imports.filter((one) => /\.mustache!?$/.test(one.specifier))) {
    const { json } = script.project.manifestOf(script.file.path);
    if (specifier.endsWith("!") || json.steal || json.system) {
      script.replace(literal, script.quote(specifier.replace(/!?$/, "!steal-stache")), { optional: true });
      script.file.changes.packages.add("steal-stache");
    } else script.report(literal, findings.mustache, { difference: "your bundler must compile this file with stache" });
  }
}

export const mustacheTemplates: Transform = {
  name: "can-stache/from-mustache",
  version: 3,
  summary: "Makes stache templates of Mustache templates",
  file(file) {
    if (!file.isPage || !hasVersion2(file.project)) return;
    for (const { 0: text, 1: before = "", index } of file.text.matchAll(MUSTACHE_TYPE))
      file.edit({ start: index + before.length, end: index + text.length }, "stache");
  },
  script(script) {
    if (!hasVersion2(script.project)) return;
    loadWithStache(script);
    if (usesMustache(script.project)) reportJoinedSections(script);
  },
  template(template) {
    if (!hasVersion2(template.file.project) || !isMustache(template)) return;
    for (const element of template.elements) if (isCustomTag(template, element)) bindAttributes(template, element);
    reportTextTricks(template);
    reportMethodArguments(template);
  },
};
