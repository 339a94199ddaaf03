import { canName, propertyNamed, scriptOf, type CanClass } from "../../../src/authoring.ts";
import { descendantsOf, hasInstanceFields, ownDefinitions, ownSetting } from "./class-facts.ts";
import { primitiveKindOf } from "./kinds.ts";
import { tidyRow } from "./row.ts";

/** Under other `propertyDefaults`, a bare default takes their type in a way of its own. */
function readsBothAlike(type: CanClass): boolean {
  if (type.api !== "class" || hasInstanceFields(type)) return false;
  const owner = type.staticMember("propertyDefaults")?.type;
  return !owner || canName(ownSetting(owner, "propertyDefaults")?.value) === "DeepObservable";
}

export const bareDefaults = tidyRow("bare-defaults", "{ default: 0 } becomes 0", (type) => {
  if (![type, ...descendantsOf(type)].every(readsBothAlike)) return;
  const script = scriptOf(type.node);
  for (const definition of ownDefinitions(type)) {
    if (definition.type !== "ObjectExpression" || definition.properties.length !== 1) continue;
    const initial = propertyNamed(definition, "default");
    if (initial?.type !== "ObjectProperty" || !primitiveKindOf(initial.value)) continue;
    if (script.commentsIn(definition).length === 0) script.replace(definition, initial.value);
  }
});
