import { memoize, scriptOf, type CanClass, type Family, type Project, type t } from "../../../../src/authoring.ts";
import { useHelper, type Part } from "../../../compat/index.ts";
import { canMapData } from "../../../compat/parts/old-map-calls.ts";
import { deepArray, deepObjectPart } from "../../../compat/parts/types.ts";
import { pascalCase } from "../code/names.ts";
import type { Draft } from "../core/draft.ts";
import { holdsLegacyData } from "../core/legacy-data.ts";

/** The type that makes the plain data of a class observable. */
export const deepType = (draft: Draft, owner: CanClass): string =>
  holdsLegacyData(owner) ? useHelper(canMapData, draft.at) : draft.use("DeepObservable");

const partsByName = memoize<Project, Map<string, Part>>(() => new Map());

/**
 * The name of a class whose nested data is observable as a legacy instance's was.
 * Its `hiddenKeys` are left out when it is serialized.
 */
export function deepClass(family: Family, use: t.Node, hiddenKeys: readonly string[] = []): string {
  const script = scriptOf(use);
  if (family === "list") return useHelper(deepArray, use);
  const suffix = hiddenKeys.length > 0 ? pascalCase(`with ${hiddenKeys.join(" ")}`) : "";
  const name = `DeepObject${suffix}`;
  const parts = partsByName(script.project);
  const { classFields: asFields } = script.project.options;
  const part =
    parts.get(name) ?? deepObjectPart({ name, hiddenKeys: hiddenKeys.map((key) => script.key(key)), asFields });
  parts.set(name, part);
  return useHelper(part, use);
}
