import type { FindingKind, Notice, Transform } from "../../src/authoring.ts";
import * as classes from "./classes/index.ts";
import * as packages from "./packages/index.ts";

// The classes come first: which bundle a file needs depends on the names that they import.
export const transforms: readonly Transform[] = [...classes.transforms, ...packages.transforms];
export const findingKinds: readonly FindingKind[] = [...classes.findingKinds, ...packages.findingKinds];
export const notices: readonly Notice[] = [...classes.notices, ...packages.notices];
