import type { FindingKind, Notice, Transform } from "../../../src/authoring.ts";
import { classTransform } from "./convert.ts";
import { ARRAY_TRANSFORM, CAN_MAP_TRANSFORM, ELEMENT_TRANSFORM, OBJECT_TRANSFORM } from "./core/kinds.ts";
import { sharedFindings } from "./core/reasons.ts";
import { repairsOnRequest } from "./repairs/index.ts";
import { rules } from "./rules.ts";

const definitions = (...names: string[]): string[] => names.map((name) => `can-property-definitions/${name}`);

export const transforms: readonly Transform[] = [
  classTransform({
    name: ELEMENT_TRANSFORM,
    summary: "Turns a Component into a StacheElement, with its view-model, events, slots and callers",
    aliases: ["can-stache-element/import", ...definitions("connected-events", "connectedcallback")],
  }),
  classTransform({
    name: OBJECT_TRANSFORM,
    summary: "Turns a DefineMap into an ObservableObject, with its property definitions",
    aliases: [
      "can-observable-object/import",
      "can-observable-object/constructor",
      "variable-declaration/chained-declaration",
      ...definitions(
        "shorthands",
        "property-definitions",
        "property-functions",
        "property-definition-default",
        "observable-default-propertydefaults",
        "observable-object-stache-element-sealed",
      ),
    ],
  }),
  classTransform({
    name: ARRAY_TRANSFORM,
    summary: "Turns a DefineList into an ObservableArray, with the calls that changed",
    aliases: [
      "can-observable-array/import",
      "can-observable-array/array-constructor",
      ...definitions("observable-array-property-default"),
    ],
  }),
  classTransform({
    name: CAN_MAP_TRANSFORM,
    summary:
      "Turns a can-map or can-list into an ObservableObject or ObservableArray, and .attr() into property access",
  }),
  repairsOnRequest,
];

export const findingKinds: readonly FindingKind[] = [
  ...sharedFindings,
  ...rules.flatMap(({ findings = [] }) => findings),
];
export const notices: readonly Notice[] = rules.flatMap((rule) => rule.notices ?? []);
