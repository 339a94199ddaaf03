import type { CanClass } from "../../../src/authoring.ts";
import { descendantsOf, ownSetting, usesOfSetting } from "./class-facts.ts";
import { canRemove, removeMember } from "./remove-member.ts";
import { tidyRow } from "./row.ts";
import { getsStrayKeys } from "./stray-keys.ts";

function ownSeal(type: CanClass): boolean | undefined {
  const value = ownSetting(type, "seal")?.value;
  return value?.type === "BooleanLiteral" ? value.value : undefined;
}

const sealOwner = (type: CanClass): CanClass | undefined => type.staticMember("seal")?.type;

/** Whether a class seals itself, and the code shows nothing that the seal stops, there or in a class that inherits it. */
export function hasIdleSeal(type: CanClass): boolean {
  const family = [type, ...descendantsOf(type)];
  return (
    ownSeal(type) === true &&
    family.every((one) => one.api === "class" && usesOfSetting(one, "seal").length === 0) &&
    family.every((one) => sealOwner(one) !== type || !getsStrayKeys(one))
  );
}

/** Whether a class says `seal` itself, and will not after this run. */
function losesSeal(type: CanClass): boolean {
  const setting = ownSetting(type, "seal");
  const inherited = type.parent && sealOwner(type.parent);
  if (!setting || !canRemove(setting.node) || (inherited && !losesSeal(inherited))) return false;
  return hasIdleSeal(type) || (ownSeal(type) === false && usesOfSetting(type, "seal").length === 0);
}

export const seal = tidyRow("seal", "drops seal where no undeclared key arrives", (type) => {
  const setting = ownSetting(type, "seal");
  if (setting && losesSeal(type)) removeMember(setting.node);
});
