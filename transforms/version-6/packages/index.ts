import type { FindingKind, Transform } from "../../../src/authoring.ts";
import { bundles, splitBundle } from "./bundles.ts";
import { connectTag } from "./connect-tag.ts";
import { importMap } from "./import-maps.ts";
import { inputValues } from "./input-values.ts";
import { lateList, lateLists } from "./late-lists.ts";
import { beforeRemoveListener, lifecycleEvents } from "./lifecycle-events.ts";
import { nodeListInUse, nodeLists } from "./node-lists.ts";
import { noticesFor } from "./notices.ts";
import { removedExport, removedNames } from "./removed-names.ts";
import { legacyRestModel, restModel, unseenOptions } from "./rest-model.ts";
import { earlyKey, lateRule, routeData, routeDataIsClass } from "./route-data.ts";
import { unroutedKey } from "./route-keys.ts";
import { bindingsNotRegistered, stacheBindings } from "./stache-bindings.ts";

export { notices } from "./notices.ts";

/** The last transform of the step sees whether the run has changed a file, and so whether notices are due. */
const withNotices = (last: Transform): Transform => ({
  ...last,
  file(file) {
    last.file?.(file);
    if (!file.editable || file.changes.edits.length === 0) return;
    const { project } = file;
    project.finishers.push(() => noticesFor(project).forEach((notice) => project.notices.add(notice)));
  },
});

/** These run after the class transforms: `bundles` must know every name that new code uses. */
export const transforms: readonly Transform[] = [
  restModel,
  connectTag,
  stacheBindings,
  inputValues,
  lateLists,
  nodeLists,
  removedNames,
  lifecycleEvents,
  routeData,
  withNotices(bundles),
];

export const findingKinds: readonly FindingKind[] = [
  unseenOptions,
  legacyRestModel,
  bindingsNotRegistered,
  lateList,
  nodeListInUse,
  removedExport,
  beforeRemoveListener,
  routeDataIsClass,
  lateRule,
  earlyKey,
  unroutedKey,
  splitBundle,
  importMap,
];
