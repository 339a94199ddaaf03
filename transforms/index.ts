import type { FindingKind, Notice, Transform } from "../src/authoring.ts";
import * as version3 from "./version-3/index.ts";
import * as version4 from "./version-4/index.ts";
import * as version5 from "./version-5/index.ts";
import * as version6 from "./version-6/index.ts";

const steps = [version3, version4, version5, version6];

/** Every transform, in the order they run. */
export const transforms: readonly Transform[] = steps.flatMap((step) => step.transforms);
export const findingKinds: readonly FindingKind[] = steps.flatMap((step) => step.findingKinds);
export const notices: readonly Notice[] = steps.flatMap((step) => step.notices);
