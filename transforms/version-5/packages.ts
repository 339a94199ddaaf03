import {
  canonicalModule,
  isFunction,
  literalOf,
  memoize,
  packageOf,
  type FindingKind,
  type Project,
  type Script,
  type Transform,
} from "../../src/authoring.ts";
import { bundleUses, everythingAddress, isPinnedBelow } from "../common/addresses.ts";
import { ENTER } from "../common/dom-events.ts";
import { isPastFour } from "../common/era.ts";
import { callsOf, referencesTo } from "../common/references.ts";
import { acrossApp } from "../common/related.ts";

export const canJquery: FindingKind = {
  id: "can-jquery",
  message:
    "can-jquery does not work with CanJS 5. Import jquery itself, call addJQueryEvents($) from can-dom-events, and use viewModel(element) in place of $(element).viewModel().",
};

export const legacyStore: FindingKind = {
  id: "legacy-fixture-store",
  message:
    "A store without an algebra no longer filters, sorts or pages by a request's own keys, and has no findAll or findOne. Give it a set.Algebra or a QueryLogic.",
};

const usesEnterEvent = memoize(({ files }: Project): boolean =>
  files.some((file) => /\bon:(el:)?enter\b|["'][^"'\n]* enter["']/.test(file.text)),
);

const enterRegistrations = acrossApp((script) => [
  ...script.imports.ofCan
    .filter(({ specifier }) => packageOf(specifier) === "can-event-dom-enter")
    .map(({ node }) => node),
  ...referencesTo(script, "enterEvent"),
]);

function reportStores(script: Script): void {
  for (const call of callsOf(script, "fixture.store")) {
    const last = call.arguments.at(-1);
    if (call.arguments.length === 1 || isFunction(literalOf(last))) script.report(call, legacyStore);
  }
}

export const packages: Transform = {
  name: "can/packages-of-5",
  version: 5,
  summary:
    "Moves bundle addresses to CanJS 5, keeps the enter event, and reports can-jquery and stores without an algebra",
  file(file) {
    for (const use of bundleUses(file)) {
      if (isPinnedBelow(use, 5) || use.bundle === "can.all")
        file.edit(use.range, everythingAddress(use, 5), { optional: true });
    }
  },
  script(script) {
    for (const { specifier, literal } of script.imports.ofCan) {
      if (packageOf(canonicalModule(specifier)) === "can-jquery") script.report(literal, canJquery);
    }
    if (isPastFour(script)) return;
    // CanJS 4's main module registered the event.
    const loadsMain = script.imports.ofCan.some(({ specifier }) => /^can(\/all)?$/.test(specifier));
    if (loadsMain && usesEnterEvent(script.project) && enterRegistrations(script).length === 0)
      script.imports.load(ENTER);
    reportStores(script);
  },
};
