import type { FindingKind, Notice, Transform } from "../../../src/authoring.ts";
import { compiledClass, largerBundle, nativeClasses } from "./native-classes.ts";
import { relativeImport, templatePaths } from "./template-paths.ts";
import { shakenModule, treeShaker } from "./tree-shaker.ts";

export const transforms: readonly Transform[] = [templatePaths, treeShaker, nativeClasses];
export const findingKinds: readonly FindingKind[] = [relativeImport, shakenModule, compiledClass];
export const notices: readonly Notice[] = [largerBundle];
