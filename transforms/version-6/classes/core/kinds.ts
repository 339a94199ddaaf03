import { classesIn, endOf, memoize, type CanClass, type Script } from "../../../../src/authoring.ts";

export const isLegacy = (type: CanClass): boolean =>
  type.api !== "class" &&
  type.api !== "construct" &&
  !type.base.name.startsWith("Model") &&
  (type.api !== "simple-map" || type.owner !== undefined);

export const isObservable = ({ family }: CanClass): boolean => family === "map" || family === "list";

/** The legacy classes that a script defines, inner ones first. */
export const legacyClassesIn = memoize((script: Script): CanClass[] =>
  classesIn(script)
    .filter(isLegacy)
    .sort((a, b) => endOf(a.node) - endOf(b.node)),
);

export const ELEMENT_TRANSFORM = "can-stache-element/can-stache-element";
export const OBJECT_TRANSFORM = "can-observable-object/observable-object";
export const ARRAY_TRANSFORM = "can-observable-array/observable-array";
export const CAN_MAP_TRANSFORM = "can-map/classes";

/** The transform that converts a class. An inline class goes with the one that holds it. */
export function transformFor(type: CanClass): string {
  if (type.owner) return transformFor(type.owner);
  if (type.family === "component") return ELEMENT_TRANSFORM;
  return type.api === "can-map" ? CAN_MAP_TRANSFORM : type.family === "list" ? ARRAY_TRANSFORM : OBJECT_TRANSFORM;
}

/** The CanJS 6 class that takes the place of each legacy one. */
export const SUCCESSORS: Readonly<Record<string, string>> = {
  DefineMap: "ObservableObject",
  DefineList: "ObservableArray",
  CanMap: "ObservableObject",
  CanList: "ObservableArray",
  Component: "StacheElement",
};

export const successorOf = ({ family }: CanClass): string =>
  family === "component" ? "StacheElement" : family === "list" ? "ObservableArray" : "ObservableObject";
