// The doubts raised by text that we cannot parse: all or part of a file.
import { canonicalModule, namespaceName } from "../../base/can-modules.ts";
import { append } from "../../base/search.ts";
import type { ParsedFile } from "../../parsed/file.ts";
import { WHOLE } from "../../parsed/module.ts";
import { tagsInText } from "../../regions/foreign.ts";
import { baseNamed } from "../classes.ts";
import { componentsNamed } from "../components.ts";
import { valuesOf } from "../evaluate.ts";
import { textLoads } from "../loading/loads.ts";
import { sharedGlobals } from "../modules.ts";
import type { LinkedProject } from "../project.ts";
import { propertyValues } from "../properties.ts";
import { mentionsCan } from "../relevance.ts";
import { isClassValue, type Value, type Values } from "../value.ts";
import { isDoneNear, isDoneToImport } from "./acts.ts";
import { COMPONENT_OPTIONS, LISTENERS, UTILITIES, type Act, type Doubt } from "./doubt.ts";
import { classesByName } from "./globals.ts";
import { exportsAt } from "./imports.ts";
import { classValuesIn } from "./reach.ts";

export interface Unread {
  path: string;
  kind: Doubt["kind"];
  /** What may be markup. */
  text: string;
  /** What may be run. */
  code: string;
  /** The parsed file, if this is the rest of one. */
  file?: ParsedFile;
}

/** Stands for the name that the text gives to a module's main export. */
const ANY_NAME = "";

const LISTENED_EVENT = new RegExp(`\\b(?:${LISTENERS.join("|")})\\b[^"'\\n]*["'](\\w+)["']`, "g");

const captures = (code: string, pattern: RegExp): string[] =>
  [...code.matchAll(pattern)].map(([, one, other]) => one ?? other ?? "");

function actsInText(code: string): Set<Act> {
  const events = captures(code, LISTENED_EVENT);
  const acts = new Set<Act>([
    ...captures(code, /[.@]([\w$]+)/g).map((name): Act => `.${name}`),
    ...events.map((name): Act => `"${name}"`),
  ]);
  if (/\bnew\s/.test(code)) acts.add("new").add("new(data)");
  if (acts.has("new") && captures(code, /(\w+)\s*:/g).some((key) => COMPONENT_OPTIONS.test(key)))
    acts.add("new(options)");
  return acts;
}

const isOurParent = (name: string): boolean =>
  !UTILITIES.test(name) && !baseNamed(name) && name !== namespaceName("CanMap");

/** What the names in the text may stand for, by the last word of each. */
function namedValues(project: LinkedProject, { path, code, file }: Unread): Map<string, Value[]> {
  const modules = textLoads(code)
    .filter(({ takes }) => takes?.length !== 0)
    .flatMap((load) => project.leads.of(path, load).paths);
  const named = new Map<string, Value[]>();
  const note = (name: string, values: Values): void => {
    for (const value of values) if (!/^(unknown|primitive|external)$/.test(value.kind)) append(named, name, value);
  };
  note(ANY_NAME, [
    ...exportsAt(project, modules, "default"),
    ...exportsAt(project, modules, WHOLE).filter(({ kind }) => kind !== "module"),
  ]);
  // A component's markup gets its script's values, under any name.
  for (const script of file?.isPage ? [] : (file?.scripts ?? []))
    for (const { identifier } of script.scopeAt(script.program).bindings?.values() ?? [])
      note(ANY_NAME, valuesOf(identifier));
  const at = project.scripts[0]?.program;
  for (const dotted of new Set(code.match(/[A-Za-z_$][\w$]*(?:\.[\w$]+)*/g))) {
    let owners: Values = [];
    for (const name of dotted.split(".")) {
      const globals = (sharedGlobals(project).get(name) ?? []).flatMap(valuesOf);
      const classic =
        classesByName(project)
          .get(name)
          ?.filter(({ script }) => script.module.format === "global") ?? [];
      const members = at ? owners.flatMap((owner) => propertyValues(owner, name, at)) : [];
      owners = [
        ...globals,
        ...classic.map((type) => type.as("class")),
        ...exportsAt(project, modules, name),
        ...members,
      ];
      note(name, owners);
    }
  }
  return named;
}

export function unreadDoubts(project: LinkedProject, unread: Unread): Doubt[] {
  const { path, kind, text, code, file } = unread;
  const named = namedValues(project, unread);
  const acts = actsInText(code);
  const extended = captures(code, /([\w$)]+)\s*\.extend\b|\bextends\s+(?:[\w$]+\.)*([\w$]+)/g).filter(isOurParent);
  const extendsAny = extended.some((name) => !named.get(name)?.some(isClassValue));
  // Other files may get the same values from this one.
  const importers = file ? [] : project.graph.importersOf(path).flatMap((importer) => project.fileAt(importer) ?? []);
  const isDoneToExports = (importer: ParsedFile, act: Act): boolean =>
    project
      .loadsOf(importer)
      .filter((load) => project.leads.of(importer.path, load).paths.includes(path))
      .some(({ specifier }) => isDoneToImport(project, importer.path, canonicalModule(specifier), undefined, act));
  const doubts = [...named]
    .filter(([, values]) => classValuesIn(values).length > 0)
    .map(([name, values]): Doubt => {
      const doesUnnoticed = (act: Act): boolean =>
        (act === ".extend" ? extendsAny || extended.includes(name) : acts.has(act)) ||
        importers.some((importer) => isDoneToExports(importer, act));
      const does = (act: Act): boolean =>
        doesUnnoticed(act) || importers.some((one) => isDoneNear(project, one.path, act));
      return { path, kind, isLikely: !file, values: () => values, does, doesUnnoticed };
    });
  const ours = [...tagsInText(path, text)].filter(([tag]) => componentsNamed(project, tag).length > 0);
  if (ours.length === 0 && !mentionsCan({ path, text: code })) return doubts;
  const tags = ours.filter(([, { isPlain }]) => !isPlain).map(([tag]) => tag);
  return [
    ...doubts,
    { path, kind, isLikely: false, tags, values: () => [], does: () => false, doesUnnoticed: () => false },
  ];
}
