import { hasComments, viewModelOption, type CanClass } from "../../../../../src/authoring.ts";
import type { Draft } from "../../core/draft.ts";
import { dataOf } from "../../data/flow.ts";
import { hiddenProp, plainKeysOf } from "../../data/plain-keys.ts";
import { placeDocTags } from "../../definitions/doc-comments.ts";
import { lendingOf } from "../../definitions/lending.ts";
import { takeDeclarations } from "../../definitions/member-sources.ts";
import { triviaFor } from "../../definitions/members.ts";
import { writePropertyDefaults } from "../../maps/property-defaults.ts";
import { isSealed } from "../../maps/seal.ts";
import { deepType } from "../../props/deep-class.ts";
import { propsObject, propsOf, type PropsPart } from "../../props/props-object.ts";
import { expandosOf } from "../dom/expandos.ts";
import { elementKeysOf } from "../dom/keys.ts";
import { isDomName } from "../dom/names.ts";
import { lenderOf } from "../options/parts.ts";
import { viewModelNode } from "../options/factory.ts";

function writeProps(draft: Draft, viewModel: CanClass, lender: string | undefined, isDeepByDefault: boolean): void {
  const { plan, type, script } = draft;
  const element = elementKeysOf(plan, type);
  const isShallow = viewModel.api === "simple-map";
  const fallback = isDeepByDefault || viewModel.member("*") ? "inherit" : isShallow ? "any" : "deep";
  const undeclared = [...element.undeclared].filter(
    (name) => !element.slots.has(name) && (isDomName(name) || fallback === "deep"),
  );
  const inherited = lenderOf(type) ? elementKeysOf(plan, lenderOf(type) as CanClass).slots : undefined;
  const parts: PropsPart[] = [
    ...(lender ? [{ spread: `${lender}.props` }] : propsOf(draft, viewModel, fallback)),
    ...(lender ? [] : plainKeysOf(plan, viewModel)).map((name) => hiddenProp(draft, name)),
    ...undeclared.map((name) => ({
      piece: `${script.key(name)}: ${isShallow ? `${draft.use("type")}.Any` : deepType(draft, viewModel)}`,
    })),
    ...[...element.slots].filter((name) => !inherited?.has(name)).map((name) => hiddenProp(draft, name)),
  ];
  const option = viewModelOption(type);
  const own = option?.type === type ? option : undefined;
  if (own && !lender) {
    takeDeclarations(draft, viewModel, viewModelNode(type));
    placeDocTags(draft, viewModel);
  }
  // An empty view-model keeps its place. So do the props that a subclass takes, or that a comment describes.
  const isWanted = viewModel.members.all.length === 0 || lendingOf(plan, type).borrowed || hasComments(triviaFor(own));
  if (parts.length > 0 || (own && isWanted)) draft.addStatic("props", propsObject(draft, parts), triviaFor(own));
}

const holdsCanMapData = ({ api, lineage }: CanClass): boolean =>
  api === "class" &&
  lineage.some(({ script, node }) => /\bpropertyDefaults\b[^}]{0,40}\bCanMapData\b/.test(script.source(node)));

function writeDefaultsAndSeal(
  draft: Draft,
  viewModel: CanClass,
  lender: string | undefined,
  isDeepByDefault: boolean,
): void {
  const { plan, type } = draft;
  const wildcard = viewModel.member("*");
  // A can-map that an earlier run converted goes on making can-maps of its data.
  const hasOwnDefaults = wildcard !== undefined || holdsCanMapData(viewModel);
  if (hasOwnDefaults && lender) draft.addStatic("propertyDefaults", `${lender}.propertyDefaults`);
  else if (wildcard || isDeepByDefault) writePropertyDefaults(draft, wildcard, viewModel);
  if (isDeepByDefault && isSealed(plan, viewModel) && !dataOf(plan, type).open && !expandosOf(plan, type).areSet)
    draft.addStatic("seal", "true");
}

/** Writes an element's `props`, `propertyDefaults` and `seal`. */
export function writeElementProps(draft: Draft, viewModel: CanClass, lender: string | undefined): void {
  // Deep defaults would wrap what other code keeps on the element. A view-model converted earlier counts on them.
  const holdsExpandos = expandosOf(draft.plan, draft.type).areSet;
  const isDeepByDefault = viewModel.api !== "simple-map" && (!holdsExpandos || viewModel.api === "class");
  writeProps(draft, viewModel, lender, isDeepByDefault);
  writeDefaultsAndSeal(draft, viewModel, lender, isDeepByDefault);
}
