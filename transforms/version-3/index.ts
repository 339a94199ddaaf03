import type { FindingKind, Notice, Transform } from "../../src/authoring.ts";
import { bareElements } from "./bare-elements.ts";
import { changedTags } from "./changed-tags.ts";
import { classNames } from "./class-names.ts";
import { colonBindings } from "./colon-bindings.ts";
import { componentFiles } from "./component-files.ts";
import { componentOptions } from "./component-options.ts";
import { deferreds } from "./deferreds.ts";
import * as kinds from "./findings.ts";
import { helperContext } from "./helper-context.ts";
import { impliedModules } from "./implied-modules.ts";
import { jQueryEvents } from "./jquery-events.ts";
import { lifecycleEvents } from "./lifecycle-events.ts";
import { mustacheTemplates } from "./mustache.ts";
import { namespace } from "./namespace.ts";
import { packageTransforms } from "./packages.ts";
import { pageScripts } from "./page-scripts.ts";
import { plugins } from "./plugins.ts";
import { promises } from "./promises.ts";
import { proxy } from "./proxy.ts";
import { routeLinks } from "./route-links.ts";
import { fixtures } from "./fixtures.ts";
import { routeValues } from "./route-values.ts";
import { setToUpdate } from "./set-to-update.ts";
import { unbind } from "./unbind.ts";

// Those that import a package by name come first, so that the later ones know which imports are left to add or drop.
export const transforms: readonly Transform[] = [
  classNames,
  componentOptions,
  componentFiles,
  lifecycleEvents,
  bareElements,
  jQueryEvents,
  proxy,
  promises,
  deferreds,
  unbind,
  setToUpdate,
  routeValues,
  fixtures,
  ...packageTransforms,
  plugins,
  namespace,
  impliedModules,
  pageScripts,
  mustacheTemplates,
  colonBindings,
  routeLinks,
  helperContext,
  changedTags,
];
export const findingKinds: readonly FindingKind[] = Object.values(kinds.findings);
export const notices: readonly Notice[] = Object.values(kinds.notices);
