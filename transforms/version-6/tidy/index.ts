import type { FindingKind, Notice, Transform } from "../../../src/authoring.ts";
import { bareDefaults } from "./bare-defaults.ts";
import { emptyProps } from "./empty-props.ts";
import { propertyDefaults } from "./property-defaults.ts";
import { seal } from "./seal.ts";
import { shortDefaults } from "./short-defaults.ts";

export const transforms: readonly Transform[] = [seal, propertyDefaults, bareDefaults, shortDefaults, emptyProps];
export const findingKinds: readonly FindingKind[] = [];
export const notices: readonly Notice[] = [];
