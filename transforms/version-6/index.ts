import type { FindingKind, Notice, Transform } from "../../src/authoring.ts";
import * as packages from "./packages/index.ts";

export const transforms: readonly Transform[] = [...packages.transforms];
export const findingKinds: readonly FindingKind[] = [...packages.findingKinds];
export const notices: readonly Notice[] = [...packages.notices];
