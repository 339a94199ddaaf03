import type { FindingKind, Transform } from "../src/engine/transform.ts";
import type { Notice } from "../src/engine/types.ts";

/** Every transform, in the order they run. */
export const transforms: readonly Transform[] = [];
export const findingKinds: readonly FindingKind[] = [];
export const notices: readonly Notice[] = [];
