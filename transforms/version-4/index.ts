import type { FindingKind, Notice, Transform } from "../../src/authoring.ts";
import { strayTemplatesIn } from "../common/sites.ts";
import { addHelper } from "./add-helper.ts";
import { backup } from "./backup.ts";
import { batch } from "./batch.ts";
import { bindings } from "./bindings.ts";
import { checked } from "./checked.ts";
import { consoleLog } from "./console-log.ts";
import { defaults } from "./defaults.ts";
import { domEvents } from "./dom-events.ts";
import { eachAs } from "./each-as.ts";
import { eventChanges } from "./event-changes.ts";
import { eventMethods } from "./event-methods.ts";
import { eventQueue } from "./event-queue.ts";
import { FINDINGS, STRING_ATTRIBUTES } from "./findings.ts";
import { forEach } from "./for-each.ts";
import { helperOptions } from "./helper-options.ts";
import { internals } from "./internals.ts";
import { lookups } from "./lookups.ts";
import { oldMaps } from "./old-maps.ts";
import { oldViews } from "./old-views.ts";
import { backupPlugin, jQueryPlugin } from "./plugins.ts";
import { removedModules } from "./removed-modules.ts";
import { routeHelpers } from "./route-helpers.ts";
import { routeRegister, routeStart, routeTemplate } from "./routes.ts";
import { scopeCalls } from "./scope-calls.ts";
import { sectionCalls } from "./section-calls.ts";
import { setObject } from "./set-object.ts";
import { specialKeys } from "./special-keys.ts";
import { stringAttributes } from "./string-attributes.ts";
import { viewModelObject } from "./view-model-object.ts";

/** Lets a transform of templates also see the strings that only their bindings give away. */
const withStrayTemplates = (transform: Transform): Transform => ({
  ...transform,
  script(script) {
    transform.script?.(script);
    if (transform.template) strayTemplatesIn(script).forEach(transform.template);
  },
});

export const transforms: readonly Transform[] = [
  viewModelObject,
  defaults,
  forEach,
  setObject,
  eventMethods,
  backup,
  batch,
  eventQueue,
  domEvents,
  eventChanges,
  routeRegister,
  routeStart,
  routeTemplate,
  routeHelpers,
  jQueryPlugin,
  backupPlugin,
  oldMaps,
  internals,
  removedModules,
  addHelper,
  helperOptions,
  scopeCalls,
  bindings,
  specialKeys,
  lookups,
  eachAs,
  sectionCalls,
  consoleLog,
  stringAttributes,
  checked,
  oldViews,
].map(withStrayTemplates);
export const findingKinds: readonly FindingKind[] = Object.values(FINDINGS);
export const notices: readonly Notice[] = [STRING_ATTRIBUTES];
