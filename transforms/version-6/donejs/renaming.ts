// Makes the names of the old files name the new modules.
import {
  accessOf,
  bindingOf,
  dependsOn,
  endOf,
  memberName,
  parentOf,
  startOf,
  stringValue,
  type ProjectFile,
} from "../../../src/authoring.ts";
import { oldName, packageComponent } from "./findings.ts";
import { mentionsIn, type Mention } from "./mentions.ts";
import { movesOf } from "./moves.ts";
import { fileNamed, isAutorender, targetsOf } from "./targets.ts";
import type { TextChange } from "./text.ts";

/** What done-component's modules had beside their default export. */
export const PLUGIN_EXPORTS = ["Component", "ViewModel", "viewModel"] as const;

/** The exports of the plugin that code reads from a default import, which gave it the whole module. */
export function exportsReadFromDefault({ record }: Mention): string[] {
  const [only, ...others] = record?.form === "import" ? record.names : [];
  if (only?.imported !== "default" || others.length > 0) return [];
  const read = bindingOf(only.local)?.references.map((one) => memberName(accessOf(one))) ?? [];
  return [...PLUGIN_EXPORTS, "default"].filter((name) => read.includes(name));
}

function renamed(mention: Mention): TextChange[] {
  const { file, ending, literal, record } = mention;
  const moves = movesOf(file.project);
  const [suffix, ...others] = new Set(targetsOf(mention).map((target) => moves.get(target)?.suffix));
  if (suffix === undefined || others.length > 0 || !mention.canEdit) return [];
  const parent = parentOf(literal);
  // Nothing would be left of the string in `name + ".component"`.
  if (parent?.type === "BinaryExpression" && suffix === "" && stringValue(literal)?.lastIndexOf(".") === 0) {
    if (/^\s*\+\s*$/.test(file.text.slice(endOf(parent.left), startOf(parent.right))))
      return [{ start: endOf(parent.left), end: endOf(parent.right), text: "" }];
  }
  const specifier = exportsReadFromDefault(mention).length > 0 ? parentOf(record?.names[0]?.local) : undefined;
  const asNamespace =
    specifier?.type === "ImportDefaultSpecifier" ? [{ start: startOf(specifier), end: startOf(specifier) }] : [];
  return [...asNamespace.map((range) => ({ ...range, text: "* as " })), { ...ending, text: suffix }];
}

/** The changes to one file's names of components, or of pages for done-autorender. */
export const renamesIn = (file: ProjectFile, kind?: "components" | "pages"): TextChange[] =>
  mentionsIn(file)
    .filter(({ name }) => kind === undefined || isAutorender(name) === (kind === "pages"))
    .flatMap(renamed);

/** Before its version 1, done-component put each part in a folder that was named after the file. */
export function stepsOutOfPartFolder(file: ProjectFile): TextChange[] {
  const { project } = file;
  const isOneTooMany = (name: string): boolean =>
    !project.resolve(file, name) && project.resolve(file, `./${name.slice("../".length)}`) !== undefined;
  return file.scripts
    .flatMap(({ module }) => module.imports)
    .filter(({ specifier }) => specifier.startsWith("../") && isOneTooMany(specifier))
    .map(({ literal, specifier }) => {
      const start = startOf(literal) + 1;
      return { start, end: start + (specifier.startsWith("../../") ? "../" : ".").length, text: "" };
    });
}

function isOfAnotherPackage({ file, name }: Mention): boolean {
  const [owner = ""] = /^(@[^/]+\/)?[^/]+(?=\/)/.exec(name) ?? [];
  return dependsOn(file.project.manifestOf(file.path), owner);
}

/** Marks the names that lead nowhere, now that the plugins' files are gone. */
export function reportOldNames(file: ProjectFile): void {
  for (const mention of mentionsIn(file)) {
    const { name, isTail } = mention;
    if (targetsOf(mention).length > 0 || (!isTail && fileNamed(file.project, file.path, name))) continue;
    mention.report?.(isOfAnotherPackage(mention) ? packageComponent : oldName, { name: JSON.stringify(name) });
  }
}
