import type { Script } from "../../src/authoring.ts";
import { importsOf, isBare, redirect, referencesTo } from "./references.ts";

export const tagModuleImports = (script: Script) => importsOf(script, "can-connect/can/tag/tag");

/** `connect.tag` → `connectTag`. The import that only defined `connect.tag` goes. */
export function replaceConnectTag(script: Script): void {
  for (const reference of referencesTo(script, "connect.tag")) redirect(reference, "connectTag");
  for (const record of tagModuleImports(script)) if (isBare(record)) script.imports.remove(record);
}
