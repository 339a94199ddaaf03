import {
  contains,
  importMapsFor,
  memoize,
  type FindingKind,
  type ProjectFile,
  type Script,
  type Transform,
} from "../../../src/authoring.ts";
import { bundleUses, everythingAddress, isPartial, isPinnedBelow, type BundleUse } from "../../common/addresses.ts";
import { canReferences } from "../../common/references.ts";
import { relatedFiles } from "../../common/related.ts";
import { loadsCompatModule } from "../../compat/index.ts";
import { updateImportMaps } from "./import-maps.ts";

export const splitBundle: FindingKind = {
  id: "split-bundle",
  message: "{path} still loads another CanJS bundle, and an app cannot run on two. Migrate that file too.",
};

/** What CanJS 6's `core` bundle lacks, of the names that CanJS 5's had or that a migration adds. */
const OUTSIDE_CORE = [
  "Component",
  "Control",
  "DeepObservable",
  "DefineList",
  "DefineMap",
  "connectTag",
  "define",
  "defineRealtimeRestModel",
  "defineRestModel",
];

const usesOf = memoize(bundleUses);

const needsEverything = (script: Script): boolean =>
  loadsCompatModule(script) ||
  OUTSIDE_CORE.some(
    (name) =>
      script.imports.usedNames.has(name) ||
      canReferences(script).has(name) ||
      script.imports.ofCan.some(({ names }) => names.some(({ imported }) => imported === name)) ||
      script.module.reexports.some(({ imported }) => imported === name),
  );

const mustMove = (use: BundleUse): boolean => isPinnedBelow(use, 6) || isPartial(use);

const movedApps = new WeakSet<ProjectFile[]>();
const movedFiles = new WeakSet<ProjectFile>();

/** The pages whose import maps serve a file. No import need join them to it. */
const mappingPages = (file: ProjectFile): ProjectFile[] =>
  importMapsFor(file).flatMap(({ path }) => file.project.fileAt(path) ?? []);

/** Two bundles are two copies of CanJS, so the files of an app move together. */
function moveApp(files: ProjectFile[]): void {
  movedApps.add(files);
  const behind = files.find((file) => !file.editable && usesOf(file).some(mustMove));
  for (const file of [...files, ...files.flatMap(mappingPages)]) {
    if (movedFiles.has(file)) continue;
    movedFiles.add(file);
    for (const use of usesOf(file).filter(mustMove)) {
      const address = everythingAddress(use, 6);
      if (address !== use.address) file.edit(use.range, address, { optional: true });
      if (!behind) continue;
      const script = file.scripts.find(({ region }) => contains(region, use.range));
      script?.report(use.range, splitBundle, { path: behind.path.slice(file.project.root.length + 1) });
    }
  }
}

export const bundles: Transform = {
  name: "can/bundles",
  version: 6,
  summary: "Moves the addresses of CanJS's bundles to CanJS 6's everything bundle, and keeps import maps in step",
  file(file) {
    updateImportMaps(file.project);
    const files = relatedFiles(file);
    if (movedApps.has(files)) return;
    if (usesOf(file).some((use) => isPinnedBelow(use, 6)) || file.scripts.some(needsEverything)) moveApp(files);
  },
};
