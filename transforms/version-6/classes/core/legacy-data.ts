// Where can-map is there to stay, a converted class goes on making can-maps and can-lists of its plain data.
import {
  accessOf,
  assignmentTo,
  canName,
  classesIn,
  isMerge,
  memoize,
  parentOf,
  scriptOf,
  type CanClass,
  type Member,
} from "../../../../src/authoring.ts";
import { acrossApp } from "../../../common/related.ts";
import { hasCompatModule } from "../../../compat/index.ts";

/** Whether the code adds to a `Type.prototype`, or replaces one of its members. */
export const isPatched = (prototype: Member): boolean =>
  isMerge(parentOf(prototype)) || assignmentTo(accessOf(prototype) ?? prototype) !== undefined;

export const listAdditionsAround = acrossApp((script) =>
  script.members("prototype").filter((one) => canName(one.object) === "CanList" && isPatched(one)),
);

const isModel = ({ base }: CanClass): boolean => base.name.startsWith("Model");

const modelsAround = acrossApp((script) => classesIn(script).filter(isModel));

const ownListsAround = acrossApp((script) =>
  classesIn(script).filter((type) => type.api === "can-map" && type.family === "list" && !isModel(type)),
);

/** Models hold can-lists, and only can-lists have what the app adds to them. */
export const holdsLegacyData = memoize((type: CanClass): boolean => {
  const script = scriptOf(type.node);
  if (type.api !== "can-map" || type.family !== "map") return false;
  if (listAdditionsAround(script).length > 0) return hasCompatModule(script);
  return type.form !== "bare" && modelsAround(script).length > 0 && hasCompatModule(script);
});

/** Whether no converted list can be among that data either, so that the code which uses it needs no edit. */
export const holdsOnlyLegacyLists = memoize((type: CanClass): boolean => {
  const script = scriptOf(type.node);
  return holdsLegacyData(type) && (listAdditionsAround(script).length > 0 || ownListsAround(script).length === 0);
});
