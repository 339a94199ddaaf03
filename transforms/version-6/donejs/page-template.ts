// A template for done-autorender: what the plugin read from it, and what changes in it.
import {
  attributesOf,
  attributeValue,
  dependsOn,
  type ProjectFile,
  type stache,
  type Template,
} from "../../../src/authoring.ts";
import { viewModelImport } from "../../common/autorender.ts";
import { serverOnlyTag } from "./findings.ts";
import { withOwnLines } from "./text.ts";

/** done-autorender neither took these from the page, nor added them to it. */
export const PAGE_OWNED = ["script", "style", "link", "base"];

const READ_BY_PLUGIN = /^(export-as|as|route-data)$/;

export interface PageTemplate {
  template: Template;
  /** The import of the view-model, and the name that it gives. */
  viewModel?: { element: stache.Element; specifier: string };
  /** The view-model's key that holds the route's data, if the view-model is not that itself. */
  routeKey: string | undefined;
  /** Which of `head` and `body` it has. */
  sections: stache.Element[];
}

export function readPage(template: Template): PageTemplate {
  const { elements, text } = template;
  const imports = elements.filter(({ name }) => name === "can-import");
  const element = viewModelImport(template);
  const specifier = element && attributeValue(text, element, "from");
  return {
    template,
    ...(element && specifier && { viewModel: { element, specifier } }),
    routeKey: imports.map((one) => attributeValue(text, one, "route-data")).findLast(Boolean),
    sections: ["head", "body"].flatMap((section) => elements.find(({ name }) => name === section) ?? []),
  };
}

/** The entry module imports the view-model from now on. */
export function dropViewModelImport({ template, viewModel }: PageTemplate): void {
  if (!viewModel) return;
  const { element } = viewModel;
  const attributes = attributesOf(element);
  const spent = attributes.filter(({ name }) => READ_BY_PLUGIN.test(name));
  if (spent.length === attributes.length - 1 && element.children.length === 0) {
    const { start, end } = withOwnLines(template.text, element);
    const blankLine = /\n\s*\n$/.test(template.text.slice(0, start))
      ? /^[ \t]*\r?\n/.exec(template.text.slice(end))
      : null;
    return template.replace({ start, end: end + (blankLine?.[0].length ?? 0) }, "");
  }
  for (const { start, end } of spent)
    template.replace({ start: template.text.slice(0, start).trimEnd().length, end }, "");
}

const rendersOnServer = ({ project, path }: ProjectFile): boolean =>
  dependsOn(project.manifestOf(path), "done-serve", "done-ssr", "done-ssr-middleware", "can-ssr");

const isOnTop = ({ parent }: stache.StacheNode, sections: readonly stache.Element[]): boolean =>
  parent.kind === "section" ? isOnTop(parent, sections) : sections.some((section) => section === parent);

export function reportServerOnlyTags({ template, sections }: PageTemplate): void {
  if (!rendersOnServer(template.file)) return;
  const pages = [...template.file.project.sources.values()].filter(({ path }) => /\.html?$/.test(path));
  for (const element of template.elements) {
    if (!PAGE_OWNED.includes(element.name) || !isOnTop(element, sections)) continue;
    const address = attributeValue(template.text, element, "src") ?? attributeValue(template.text, element, "href");
    const sign = element.name === "base" ? "<base" : (address ?? template.source(element));
    if (/\bsteal\b[\w.-]*\.js/.test(sign) || pages.some(({ text }) => text.includes(sign))) continue;
    template.report(element, serverOnlyTag, { tag: element.name });
  }
}
