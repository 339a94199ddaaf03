import { changeEvents } from "./can-map/change-events.ts";
import { canMapDefinitions } from "./can-map/definitions.ts";
import { canMapUses } from "./can-map/instance-uses.ts";
import { mixing } from "./can-map/mixing.ts";
import { plainAssignments } from "./can-map/plain-assignments.ts";
import { routedCanMaps } from "./can-map/route-data.ts";
import { sharedObjects } from "./can-map/shared-objects.ts";
import { impliedList } from "./can-map/implied-list.ts";
import { canMapStatics } from "./can-map/statics.ts";
import { unknownAttrs } from "./can-map/unknown-attr.ts";
import { watchedMethods } from "./can-map/watched-methods.ts";
import { componentConstruction, unknownConstruction } from "./components/callers/construction.ts";
import { delegation } from "./components/callers/delegation.ts";
import { leakScope } from "./components/callers/leak-scope.ts";
import { liveAttributes } from "./components/callers/live-attributes.ts";
import { selfGetters } from "./components/callers/self-getters.ts";
import { svgTags } from "./components/callers/svg.ts";
import { tagUses } from "./components/callers/tag-uses.ts";
import { domEvents } from "./components/dom/events.ts";
import { expandos } from "./components/dom/expandos.ts";
import { hiddenMethods } from "./components/dom/hidden-methods.ts";
import { elementKeys } from "./components/dom/keys.ts";
import { moves } from "./components/dom/moves.ts";
import { elementClass } from "./components/element-class.ts";
import { connectedCalls } from "./components/lifecycle/connected-callback.ts";
import { controlEvents } from "./components/lifecycle/events.ts";
import { timing } from "./components/lifecycle/timing.ts";
import { componentOptions } from "./components/options/options.ts";
import { tags } from "./components/options/tag.ts";
import { viewModelClassOption } from "./components/view-model/class-option.ts";
import { folding } from "./components/view-model/folding.ts";
import { elementsAsInstances, viewModelIdentity } from "./components/view-model/identity.ts";
import { simpleMapAttr } from "./components/view-model/simple-map.ts";
import { viewModelThroughPrototype } from "./components/view-model/through-prototype.ts";
import { viewModels } from "./components/view-model/view-model.ts";
import { domReads } from "./components/view/dom-reads.ts";
import { viewHelpers } from "./components/view/helpers.ts";
import { viewSlots } from "./components/view/slots.ts";
import { heldClasses } from "./core/held-classes.ts";
import type { Rule } from "./core/rule.ts";
import { connections } from "./data/connections.ts";
import { instanceUses } from "./data/instance-uses.ts";
import { keyOrder } from "./data/key-order.ts";
import { plainKeys } from "./data/plain-keys.ts";
import { pluginLoaded } from "./data/plugin-loaded.ts";
import { earlierMarkers } from "./definitions/earlier-markers.ts";
import { inheritance } from "./definitions/inheritance.ts";
import { shape } from "./definitions/shape.ts";
import { statics } from "./definitions/statics.ts";
import { constructSuper } from "./definitions/super-calls.ts";
import { listAnswers } from "./lists/answers.ts";
import { listCallbacks } from "./lists/callbacks.ts";
import { listCollections } from "./lists/collections.ts";
import { listConstruction } from "./lists/construction.ts";
import { listCopies } from "./lists/copies.ts";
import { listEvents } from "./lists/events.ts";
import { listForEach } from "./lists/for-each.ts";
import { listIndexes } from "./lists/indexes.ts";
import { listInit } from "./lists/init.ts";
import { listItems } from "./lists/items.ts";
import { listLength } from "./lists/length.ts";
import { missingListMethods } from "./lists/missing-methods.ts";
import { nativeArrays } from "./lists/native-arrays.ts";
import { listReflection } from "./lists/reflection.ts";
import { listReordering } from "./lists/reordering.ts";
import { listReplace } from "./lists/replace.ts";
import { listHoles } from "./lists/undefined-items.ts";
import { unknownLists } from "./lists/unknown-lists.ts";
import { cloning } from "./maps/cloning.ts";
import { deepMerges } from "./maps/deep-merges.ts";
import { eventActions } from "./maps/event-actions.ts";
import { replacedMethods } from "./maps/replaced-methods.ts";
import { thisIdentity } from "./maps/this-identity.ts";
import { connectedClasses } from "./observables/connected-classes.ts";
import { keptClasses } from "./observables/kept-classes.ts";
import { listedMembers } from "./observables/listed-members.ts";
import { observableClass } from "./observables/observable-class.ts";
import { addedKeys } from "./props/added-keys.ts";
import { boxedTypes } from "./props/boxed-types.ts";
import { declaredMembers } from "./props/declared-members.ts";
import { lazyDefaults } from "./props/eager-defaults.ts";
import { mixins } from "./props/mixins.ts";
import { resolvers } from "./props/resolvers.ts";
import { functionTypes } from "./props/symbol-types.ts";
import { barrels } from "./references/barrels.ts";
import { baseClasses } from "./references/base-classes.ts";
import { classUses } from "./references/class-uses.ts";
import { compiledSubclasses } from "./references/compiled-subclasses.ts";
import { internals } from "./references/internals.ts";
import { legacyImports } from "./references/legacy-imports.ts";
import { mapPlugins } from "./references/map-plugins.ts";
import { prototypes } from "./references/prototypes.ts";
import { typeEvents } from "./references/type-events.ts";
import { classRepairs } from "./repairs/index.ts";
import { unseenUsers } from "./unseen/unseen-users.ts";

/** Within each hook, rules run in this order. It decides which reason a marker gives, and the order of members. */
const listed: readonly Rule[] = [
  // What each new class is made of. The members that other rules add follow.
  observableClass,
  elementClass,
  elementsAsInstances,

  // Definitions
  shape,
  statics,
  inheritance,
  declaredMembers,
  functionTypes,
  boxedTypes,
  constructSuper,
  thisIdentity,
  lazyDefaults,
  mixins,

  // Uses of a class
  baseClasses,
  classUses,
  mapPlugins,
  typeEvents,
  prototypes,
  compiledSubclasses,
  addedKeys,
  listedMembers,
  internals,
  unseenUsers,

  // Uses of an instance
  pluginLoaded,
  connections,
  instanceUses,
  plainKeys,
  keyOrder,
  resolvers,
  deepMerges,
  connectedClasses,
  replacedMethods,
  eventActions,
  cloning,

  // Lists
  listItems,
  listEvents,
  listInit,
  listForEach,
  listCallbacks,
  listCopies,
  listReordering,
  listReplace,
  listIndexes,
  listLength,
  missingListMethods,
  nativeArrays,
  listConstruction,
  listCollections,
  listHoles,
  listReflection,
  unknownLists,
  listAnswers,

  // can-map and can-list
  canMapDefinitions,
  canMapStatics,
  impliedList,
  canMapUses,
  sharedObjects,
  plainAssignments,
  changeEvents,
  unknownAttrs,
  watchedMethods,
  routedCanMaps,
  mixing,

  // Components
  tags,
  componentOptions,
  viewModels,
  domEvents,
  viewHelpers,
  controlEvents,
  domReads,
  viewSlots,
  tagUses,
  svgTags,
  leakScope,
  viewModelIdentity,
  viewModelThroughPrototype,
  elementKeys,
  liveAttributes,
  hiddenMethods,
  delegation,
  expandos,
  moves,
  timing,
  connectedCalls,
  simpleMapAttr,
  componentConstruction,
  selfGetters,
  unknownConstruction,
  folding,

  // What stays legacy, and what is left over
  heldClasses,
  keptClasses,
  viewModelClassOption,
  classRepairs,
  legacyImports,
  barrels,
];

export const rules: readonly Rule[] = [...listed, earlierMarkers(listed)];
