import type { FindingKind, Notice, Transform } from "../../src/authoring.ts";
import { backup } from "./backup.ts";
import { batch } from "./batch.ts";
import { bindings } from "./bindings.ts";
import { checked } from "./checked.ts";
import { defaults } from "./defaults.ts";
import { domEvents } from "./dom-events.ts";
import { eventChanges } from "./event-changes.ts";
import { eventQueue } from "./event-queue.ts";
import { FINDINGS, STRING_ATTRIBUTES } from "./findings.ts";
import { addHelper, consoleLog, eachAs, sectionCalls } from "./helper-syntax.ts";
import { lookups } from "./lookups.ts";
import { removedModules, routeHelpers } from "./modules.ts";
import { eventMethods, forEach, setObject } from "./observable-methods.ts";
import { routeRegister, routeStart, routeTemplate } from "./routes.ts";
import { strayTemplatesIn } from "./scope/sites.ts";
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
  removedModules,
  addHelper,
  bindings,
  specialKeys,
  lookups,
  eachAs,
  sectionCalls,
  consoleLog,
  stringAttributes,
  checked,
].map(withStrayTemplates);
export const findingKinds: readonly FindingKind[] = Object.values(FINDINGS);
export const notices: readonly Notice[] = [STRING_ATTRIBUTES];
