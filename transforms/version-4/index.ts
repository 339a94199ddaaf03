import type { FindingKind, Notice, Transform } from "../../src/authoring.ts";

export const transforms: readonly Transform[] = [];
export const findingKinds: readonly FindingKind[] = [];
export const notices: readonly Notice[] = [];
