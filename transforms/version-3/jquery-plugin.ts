import type { Script } from "../../src/authoring.ts";
import { hasCompatModule } from "../compat/index.ts";
import { jQueryEvents, jQueryRemoval } from "../compat/parts/retired/can-jquery.ts";
import { useGlobalPart } from "./global-parts.ts";
import { staysOnGlobal } from "./locals.ts";

/**
 * Has CanJS listen through jQuery again, and returns whether it could. can-jquery does that for CanJS 3, and the next
 * step hands its work to the compatibility module.
 */
export function loadsJQueryPlugin(script: Script): boolean {
  if (staysOnGlobal(script)) {
    // Earlier global builds do not offer what these parts patch.
    const isOffered = script.project.options.to >= 5;
    return isOffered && [jQueryEvents, jQueryRemoval].every((part) => useGlobalPart(script, part, `${part.name}()`));
  }
  if (!hasCompatModule(script)) return false;
  script.imports.load("can-jquery");
  script.file.changes.packages.add("jquery");
  return true;
}
