import type { FindingKind, Notice, Transform } from "../../../src/authoring.ts";
import { bareDefaults } from "./bare-defaults.ts";
import { controls } from "./controls/index.ts";
import { emptyProps } from "./empty-props.ts";
import { forwarders } from "./forwarders.ts";
import { helpers } from "./helpers.ts";
import { oneImport } from "./one-import.ts";
import { propertyDefaults } from "./property-defaults.ts";
import { seal } from "./seal.ts";
import { selfGetters } from "./self-getters.ts";
import { shortDefaults } from "./short-defaults.ts";

export const transforms: readonly Transform[] = [
  oneImport,
  helpers,
  controls,
  seal,
  propertyDefaults,
  bareDefaults,
  shortDefaults,
  emptyProps,
  forwarders,
  selfGetters,
];
export const findingKinds: readonly FindingKind[] = [];
export const notices: readonly Notice[] = [];
