// The doubts that a parsed file raises by what it loads.
import { posix } from "node:path";
import { canonicalModule } from "../../base/can-modules.ts";
import { isPattern, type Load } from "../../base/loading.ts";
import { memoize } from "../../base/memoize.ts";
import type { ParsedFile } from "../../parsed/file.ts";
import { WHOLE } from "../../parsed/module.ts";
import { classesIn } from "../classes.ts";
import type { Lead } from "../loading/leads.ts";
import { exportedValues } from "../modules.ts";
import { classNamesIn } from "../names.ts";
import { projectOf, type LinkedProject } from "../project.ts";
import { moduleValue, type Values } from "../value.ts";
import { isDoneNear, isDoneToImport, isDoneToUnknown } from "./acts.ts";
import type { Act, Doubt } from "./doubt.ts";

const linkedFiles = memoize((project: LinkedProject) => new Map(project.files.map((file) => [file.path, file])));

const lettersOf = (name: string): string => name.replace(/[^a-z\d]/gi, "").toLowerCase();

/** A barrel that we cannot read may pass a module's default export on by the name of its file or its class. */
const goesBy = (file: ParsedFile, name: string): boolean =>
  lettersOf(posix.parse(file.path).name) === lettersOf(name) || classNamesIn(file).includes(name);

/** One export, or all, of each of some files. A file that is not linked has no class. */
export function exportsAt(project: LinkedProject, paths: readonly string[], name: string | undefined): Values {
  return paths.flatMap((path) => {
    const file = linkedFiles(project).get(path);
    if (!file) return [];
    const [script] = file.scripts;
    const isClassic = script?.module.format === "global" && script.module.exports.size === 0;
    // A loader can be told which global such a script exports.
    if (isClassic && (name === undefined || name === "default" || name === WHOLE))
      return classesIn(script).map((type) => type.as("class"));
    const values = name === undefined ? [moduleValue(file)] : exportedValues(file, name);
    if (name && name !== "default" && values.length === 0 && goesBy(file, name))
      return exportsAt(project, [path], "default");
    const lacksDefault = name === "default" && file.scripts[0]?.module.format === "esm";
    return lacksDefault ? values.filter((value) => value !== moduleValue(file)) : values;
  });
}

const modulesOfPackage = (project: LinkedProject, { path }: ParsedFile, { kind }: Load): string[] =>
  project.files
    .filter(
      (file) =>
        !file.isPage && (kind === "import" || project.manifestOf(file.path).folder === project.manifestOf(path).folder),
    )
    .map((file) => file.path);

function kindOf({ specifier, kind }: Load, lead: Lead): Doubt["kind"] {
  if (kind === "mention" || lead.kind === "found") return "indirect";
  return isPattern(specifier) ? "computed-import" : "unresolved-import";
}

function doubtsOfLoad(file: ParsedFile, load: Load, lead: Lead): Doubt[] {
  const { path } = file;
  const project = projectOf(file);
  const kind = kindOf(load, lead);
  const module = canonicalModule(load.source ?? load.specifier);
  const isLikely = lead.kind === "likely" && kind !== "indirect";
  const isWide = lead.kind === "anywhere";
  const isLinked = load.kind !== "mention" && (lead.kind === "found" || lead.kind === "likely");
  // Elsewhere its values are known, as those of an external module.
  const givesUnknown = load.kind !== "import" || isPattern(load.specifier);
  const isDoneHere = (act: Act): boolean => givesUnknown && file.scripts.some((script) => isDoneToUnknown(script, act));
  const doubt = (name: string | undefined): Doubt => {
    const doesUnnoticed = (act: Act): boolean =>
      isDoneToImport(project, path, module, name === "default" ? undefined : name, act) ||
      (!isLinked && isDoneHere(act));
    return {
      path,
      kind,
      specifier: load.source ?? load.specifier,
      isLikely,
      values: () => exportsAt(project, isWide ? modulesOfPackage(project, file, load) : lead.paths, name),
      does: (act) => doesUnnoticed(act) || (isLikely ? isDoneNear(project, path, act) : isDoneHere(act)),
      doesUnnoticed,
    };
  };
  if (load.takes?.length === 0) return [{ ...doubt(WHOLE), values: () => [] }];
  return load.takes?.map(doubt) ?? [doubt(undefined)];
}

export function importDoubts(file: ParsedFile): Doubt[] {
  const project = projectOf(file);
  return project.loadsOf(file).flatMap((load) => {
    const lead = project.leads.of(file.path, load);
    // A test is often named after the module that it imports.
    const isImported = load.kind === "mention" && project.graph.importersOf(lead.paths[0] ?? "").includes(file.path);
    const isFollowed = lead.kind === "found" && (load.kind === "import" || isImported);
    return isFollowed || lead.kind === "outside" || load.kind === "address" ? [] : doubtsOfLoad(file, load, lead);
  });
}
