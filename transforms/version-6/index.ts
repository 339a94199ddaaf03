import type { FindingKind, Notice, Transform } from "../../src/authoring.ts";
import * as classes from "./classes/index.ts";
import * as donejs from "./donejs/index.ts";
import * as packages from "./packages/index.ts";
import * as steal from "./steal/index.ts";
import * as tidy from "./tidy/index.ts";

// The classes come before the packages: which bundle a file needs depends on the names that they import.
const groups = [donejs, classes, packages, tidy, steal];

export const transforms: readonly Transform[] = groups.flatMap((group) => group.transforms);
export const findingKinds: readonly FindingKind[] = groups.flatMap((group) => group.findingKinds);
export const notices: readonly Notice[] = groups.flatMap((group) => group.notices);
