// The places where a file names a module that only a DoneJS plugin can load.
import {
  attributesOf,
  endOf,
  isCall,
  memberName,
  memoize,
  parentOf,
  startOf,
  stringValue,
  type Details,
  type FindingKind,
  type ModuleImport,
  type Project,
  type ProjectFile,
  type Range,
  type Script,
  type t,
  type Template,
} from "../../../src/authoring.ts";

const ENDING = String.raw`\.(?:component(?:!(?:done-component)?)?|stache!done-autorender(?:/[\w/-]+)?)`;

/** The extension and the plugin, which a name loses. */
export const PLUGIN_ENDING = new RegExp(`${ENDING}$`);

/** Every such name in a text that may list several, as a command line does. */
export const namesIn = (text: string): RegExpExecArray[] => [
  ...text.matchAll(new RegExp(String.raw`(?<![\w~@./*-])[\w~@./*-]*?(${ENDING})(?=$|[\s,&"'\x60])`, "g")),
];

export const mayMention = (text: string): boolean => /\.component[!"'`]|!done-autorender/.test(text);

export interface Mention {
  file: ProjectFile;
  /** As far as it is written here. */
  name: string;
  /** Where its `PLUGIN_ENDING` stands in the file. */
  ending: Range;
  /** It stands where only a module's name can. */
  isLoaded: boolean;
  /** Something that is computed stands right in front of it. */
  isTail: boolean;
  /** The string that holds it, in a script. */
  literal?: t.Node;
  /** The import that it belongs to, if that is not a dynamic one. */
  record?: ModuleImport | undefined;
  /** Code may get hold of the module's exports, in a way that cannot be followed. */
  handsOut: boolean;
  canEdit: boolean;
  report?(kind: FindingKind, details: Details): void;
}

const isLoaderCall = (node: t.Node | undefined): node is t.CallExpression =>
  isCall(node) && (node.callee.type === "Import" || memberName(node.callee) === "import");

function endingAt(name: string, end: number): Range {
  return { start: end - (PLUGIN_ENDING.exec(name)?.[0].length ?? 0), end };
}

function inScript(script: Script): Mention[] {
  const { file } = script;
  const ofTemplates = new Set(file.templates.map(({ literal }) => literal));
  const strings = [
    ...script.nodes("StringLiteral").map((node) => ({ node, text: node.value, hasHoles: false })),
    ...script.nodes("TemplateLiteral").map((node) => ({
      node,
      text: node.quasis.at(-1)?.value.raw ?? "",
      hasHoles: node.quasis.length > 1,
    })),
  ];
  return strings.flatMap(({ node, text: name, hasHoles }): Mention[] => {
    if (!PLUGIN_ENDING.test(name) || /\s/.test(name) || ofTemplates.has(node)) return [];
    const parent = parentOf(node);
    const isJoined = parent?.type === "BinaryExpression" && parent.operator === "+" && parent.right === node;
    const imported = script.module.imports.find(({ literal }) => literal === node);
    const record = imported?.form === "dynamic" ? undefined : imported;
    return [
      {
        file,
        name,
        ending: endingAt(name, endOf(node) - 1),
        isLoaded: imported !== undefined || isLoaderCall(isJoined ? parentOf(parent) : parent),
        isTail: hasHoles || isJoined,
        literal: node,
        record,
        handsOut: record === undefined,
        canEdit: script.canEdit(node),
        report: (kind, details) => script.report(node, kind, details),
      },
    ];
  });
}

const isImportTag = (name: string): boolean => name === "can-import" || name === "can-dynamic-import";

function inTemplate(template: Template): Mention[] {
  return template.elements.flatMap((element) =>
    attributesOf(element).flatMap(({ name: attribute, value }): Mention[] => {
      const whole = value ? template.source(value) : "";
      const isLoaded = isImportTag(element.name) ? attribute === "from" : /^(data-)?main$/.test(attribute);
      // The value of any other binding is a key, such as `this.component`.
      if (!value || !PLUGIN_ENDING.test(whole) || (/:(from|to|bind)$|^on:/.test(attribute) && !isLoaded)) return [];
      const name = whole.replace(/^.*\}\}/s, "");
      return [
        {
          file: template.file,
          name,
          ending: endingAt(name, template.fileOffset(value.end - 1) + 1),
          isLoaded,
          isTail: name !== whole,
          handsOut: !isLoaded,
          canEdit: template.canEdit(value),
          report: (kind, details) => template.report(element, kind, details),
        },
      ];
    }),
  );
}

/** StealJS takes its main modules from an attribute of its tag, or from the query in its address. */
const MAIN_OF_TAG = /(?<=<script\s[^<>]*\bmain\s*=\s*)(?:"[^"]*"|'[^']*'|[^\s>]+)/gi;

function inPage(file: ProjectFile): Mention[] {
  const isInRegion = (offset: number): boolean =>
    file.regions.regions.some(({ start, end }) => start <= offset && offset < end);
  return [...file.text.matchAll(MAIN_OF_TAG)]
    .filter(({ index }) => !isInRegion(index))
    .flatMap((value) =>
      namesIn(value[0]).map(({ 0: name, index }) => ({
        file,
        name,
        ending: endingAt(name, value.index + index + name.length),
        isLoaded: true,
        isTail: false,
        handsOut: false,
        canEdit: file.editable,
      })),
    );
}

/** Whether a project loads a module by a name that it computes, so that a name may be written in parts. */
const computesNames = memoize(
  ({ files }: Project): boolean =>
    files.some(({ text }) => /<can-(dynamic-)?import\s[^>]*from=["'][^"']*\{\{/.test(text)) ||
    files
      .flatMap(({ scripts }) => scripts.flatMap((script) => script.nodes("CallExpression")))
      .some((call) => isLoaderCall(call) && stringValue(call.arguments[0]) === undefined),
);

/** `"div.component"` is a selector, and `"page.component"` may be a key. */
const looksLikeName = ({ file, name, isLoaded, isTail, literal }: Mention): boolean =>
  isLoaded ||
  /[/!]/.test(name) ||
  (computesNames(file.project) && !isCall(parentOf(literal)) && (isTail || !name.startsWith(".")));

export const mentionsIn = memoize((file: ProjectFile): Mention[] =>
  mayMention(file.text)
    ? [...file.scripts.flatMap(inScript), ...file.templates.flatMap(inTemplate), ...(file.isPage ? inPage(file) : [])]
        .filter(looksLikeName)
        .sort((a, b) => startOf(a.ending) - startOf(b.ending))
    : [],
);
