// Writes the module that starts an app as done-autorender did.
import { posix } from "node:path";
import { stealSettingsOf, type CanClass, type ProjectFile } from "../../../src/authoring.ts";
import { classExportedBy, connectLines, routeDataLines, undeclaredServerKeys } from "./app-view-model.ts";
import { autorenderExports, earlyPage, manualStart } from "./findings.ts";
import { ModuleWriter, moduleText, withLineBreaksOf } from "./module-writer.ts";
import type { Move } from "./moves.ts";
import { dropViewModelImport, PAGE_OWNED, readPage, reportServerOnlyTags, type PageTemplate } from "./page-template.ts";
import { needStealStache, preloadMappedPackages } from "./steal-plugins.ts";

const isUsed = ({ project }: ProjectFile, pattern: RegExp): boolean =>
  [...project.sources.values()].some(({ path, text }) => !path.endsWith(".md") && pattern.test(text));

function replaceContentLines(writer: ModuleWriter): string[][] {
  const { indent } = writer.style;
  const owned = writer.quote([...PAGE_OWNED, "[data-keep]"].join(", "));
  return [
    [
      "// The page keeps its own scripts and styles, and gets none from the template.",
      "function contentOf(parent) {",
      indent + writer.statement(`const isKept = (node) => node.matches && node.matches(${owned})`),
      indent + writer.statement("return Array.from(parent.childNodes).filter((node) => !isKept(node))"),
      "}",
    ],
    [
      "function replaceContent(parent, rendered) {",
      indent + writer.statement("contentOf(parent).forEach((node) => node.remove())"),
      indent + writer.statement("parent.append(...contentOf(rendered))"),
      "}",
    ],
  ];
}

/** done-autorender had this helper before its version 2. */
function isProductionLines(writer: ModuleWriter): string[] {
  const choice = `steal.isEnv(${writer.quote("production")}) ? options.fn(this) : options.inverse(this)`;
  return [
    `stache.registerHelper(${writer.quote("isProduction")}, function(options) {`,
    writer.style.indent + writer.statement(`return ${choice}`),
    writer.statement("})"),
  ];
}

function renderLines(writer: ModuleWriter, { template, sections }: PageTemplate, data: string): string[] {
  const inPage = (name: string): string =>
    `replaceContent(document.${name}, page.querySelector(${writer.quote(name)}))`;
  const placing =
    sections.length > 0 ? sections.map(({ name }) => inPage(name)) : ["replaceContent(document.body, page)"];
  const attached = `document.documentElement.setAttribute(${writer.quote("data-attached")}, ${writer.quote("")})`;
  return [`const page = view(${data})`, ...placing, ...(isUsed(template.file, /data-attached/) ? [attached] : [])];
}

function startLines(writer: ModuleWriter, { routeKey }: PageTemplate, type: CanClass | undefined): string[] {
  return [
    "const viewModel = new AppViewModel()",
    `document.documentElement[Symbol.for(${writer.quote("can.viewModel")})] = viewModel`,
    ...routeDataLines(writer, type, routeKey),
    "route.start()",
  ];
}

function entryText(file: ProjectFile, page: PageTemplate): string {
  const { viewModel, routeKey } = page;
  const [script] = (viewModel && file.project.resolve(file, viewModel.specifier)?.scripts) ?? [];
  const type = classExportedBy(script);
  const writer = new ModuleWriter(file, [], script);
  const hiddenKeys = routeKey === undefined ? undeclaredServerKeys(type) : [];
  const needsScope = viewModel !== undefined && isUsed(file, /\bscope\.(vm|top)\b/);
  const needsHelper = isUsed(file, /\{\{[#^]?\s*isProduction\b/) && !isUsed(file, /isProduction["']?\s*[:,]/);
  const ofCan: [exported: string, local: string][] = [];
  if (hiddenKeys.length > 0) ofCan.push(["Reflect", "canReflect"]);
  if (viewModel) ofCan.push(["route", "route"]);
  if (needsScope) ofCan.push(["Scope", "Scope"]);
  if (needsHelper) ofCan.push(["stache", "stache"]);

  const data = needsScope ? "new Scope(viewModel, null, { viewModel: true })" : "viewModel";
  const paragraphs = viewModel
    ? [startLines(writer, page, type), [...renderLines(writer, page, data), ...connectLines(type)]]
    : [renderLines(writer, page, "")];
  const body = paragraphs.map((lines) => lines.map((line) => writer.style.indent + writer.statement(line)));
  return moduleText(
    [
      writer.import("@steal", "steal"),
      ...(ofCan.length > 0 ? writer.importsOfCan(ofCan) : []),
      viewModel ? writer.import(viewModel.specifier, "AppViewModel") : "",
      writer.import(`./${posix.basename(file.path)}`, "view"),
    ],
    hiddenKeys.map((key) =>
      writer.statement(`canReflect.defineInstanceKey(AppViewModel, ${writer.quote(key)}, { enumerable: false })`),
    ),
    needsHelper ? isProductionLines(writer) : [],
    ...replaceContentLines(writer),
    ["steal.done().then(() => {", moduleText(...body).trimEnd(), writer.statement("})")],
  );
}

export function writeEntry(file: ProjectFile, { path, mentions }: Move): void {
  const { project } = file;
  const [template] = file.ownTemplates;
  if (!template || project.sources.has(path)) return;
  const page = readPage(template);
  file.createFile(path, withLineBreaksOf(file, entryText(file, page)), needStealStache(file));
  preloadMappedPackages(file);
  dropViewModelImport(page);
  reportServerOnlyTags(page);
  for (const { record, report } of mentions) if (record && record.names.length > 0) report?.(autorenderExports, {});
  const { settings } = stealSettingsOf(project.manifestOf(path));
  if (JSON.stringify(settings).includes("autorenderAutostart") || isUsed(file, /autorender-?autostart/i))
    template.report({ start: 0, end: 0 }, manualStart, { module: posix.basename(path) });
  if (!mentions.some(({ name }) => name.includes("no-zone"))) project.notices.add(earlyPage);
}
