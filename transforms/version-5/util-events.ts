import { bindingOf, canonicalModule, join, type ModuleImport, type Script, type t } from "../../src/authoring.ts";
import { registeredIn, unlessRegistered } from "../common/dom-events.ts";
import { importsOf, isBare } from "../common/references.ts";
import { acrossApp } from "../common/related.ts";
import { addSetup, blockOf } from "../common/setup.ts";
import { utilityName } from "./util-table.ts";

/** Whether an import only taught can-util's events a new one. */
export const addsEvent = (record: ModuleImport): boolean =>
  isBare(record) &&
  /^can-util\/dom\/events\/(attributes|delegate|inserted|radiochange|removed)\//.test(
    canonicalModule(record.specifier),
  );

const importedEvents = acrossApp((script) => script.imports.ofCan.filter(addsEvent).map(utilityName));
const registeredEvents = acrossApp((script) => [...registeredIn(script)]);

export function registerEvents(script: Script, records: readonly ModuleImport[]): void {
  const [first] = records;
  const at = blockOf(script, first);
  const names = records
    .map(utilityName)
    .filter((name) => name !== "delegate" && !registeredEvents(script).includes(name));
  const eventFor = (name: string): string =>
    name === "radiochange"
      ? (script.imports.module("can-event-dom-radiochange", "radioChange", at) ?? "")
      : `${script.imports.use("domMutateDomEvents", at)}.${name}`;
  const lines = names.map((name) => {
    const domEvents = domEventsIn(script, at);
    const isShared = importedEvents(script).filter((one) => one === name).length > 1;
    const guard = isShared ? unlessRegistered(script, domEvents, name) : "";
    return `${guard}${domEvents}.addEvent(${eventFor(name)})${script.style.semi}`;
  });
  if (lines.length > 0) addSetup(script, first, join(lines, "\n"));
  for (const record of records) script.imports.remove(record);
}

/** The import of can-util's events has moved to can-dom-events, so it serves. */
function domEventsIn(script: Script, at: t.Node): string {
  const moved = importsOf(script, "can-util/dom/events/events").flatMap(({ names }) => names)[0];
  const binding = moved && /^(default|\*)$/.test(moved.imported) ? bindingOf(moved.local) : undefined;
  return binding?.references.length ? binding.name : script.imports.use("domEvents", at);
}
