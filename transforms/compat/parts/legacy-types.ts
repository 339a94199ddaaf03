// Types that can-define and can-list had, and can-type has no form for.
import type { Part } from "../part.ts";

const type = (name: string, about: string, source: string): Part => ({
  name,
  kind: "helper",
  about: `${about} It can go with the last prop that has it.`,
  source,
});

export const anyList = type(
  "AnyList",
  "What DefineList was as a type: it takes any observable list, and makes one of any other collection.",
  `
const AnyList = canReflect.assignSymbols({}, {
  "can.isMember": (given) => given == null || (canReflect.isObservableLike(given) && canReflect.isListLike(given)),
  "can.new": (items) => canReflect.convert(canReflect.toArray(items), DeepObservable)
});`,
);

export const anyMap = type(
  "AnyMap",
  "What DefineMap was as a type: it takes any observable map, and makes one of any other object.",
  `
const AnyMap = canReflect.assignSymbols({}, {
  "can.isMember": (given) => given == null || (canReflect.isObservableLike(given) && !canReflect.isListLike(given)),
  "can.new": (data) => canReflect.convert(canReflect.assignMap({}, data), DeepObservable)
});`,
);

export const asType = type(
  "asType",
  "CanJS 6 checks values against a type that has no can.isMember, where CanJS 5 converted them.",
  `
function asType(Type) {
  return canReflect.assignSymbols(Object.create(Type), {
    "can.isMember": () => false,
    "can.new": (given) => canReflect.convert(given, Type)
  });
}`,
);

export const plainItemsAs = type(
  "plainItemsAs",
  "A can-list made its Map of plain objects only, and left other items as they were.",
  `
function plainItemsAs(Type) {
  return canReflect.assignSymbols({}, {
    "can.baseType": Type,
    "can.isMember": () => false,
    "can.new": (item) => canReflect.convert(item, canReflect.isPlainObject(item) ? Type : DeepObservable)
  });
}`,
);
