import type { CanClass, FindingKind, Notice, ProjectFile, Script } from "../../../../src/authoring.ts";
import type { Draft } from "./draft.ts";
import type { Plan } from "./plan.ts";
import type { Use } from "./uses.ts";

/**
 * One concern of the conversion: what it looks for, what it says and what it writes. Its hooks are listed in the order
 * in which they run. Until `stays`, no fate is final, so a hook edits only through the plan.
 */
export interface Rule {
  /** Limits the hooks that are given a class or a draft to components, or to maps and lists. */
  only?: "components" | "observables";
  /** The findings and notices that it owns, for `--list` and `--explain`. */
  findings?: readonly FindingKind[];
  notices?: readonly Notice[];
  /** Called for each legacy class, inline ones included. A bare `new DefineMap()` has no definition. */
  definition?(plan: Plan, type: CanClass): void;
  /** Called once. From here on, every class is known. */
  project?(plan: Plan): void;
  /** Called for each file, for its templates and its markup. */
  file?(plan: Plan, file: ProjectFile): void;
  /** Called for each expression that may be one of the project's classes, or something made from one. */
  use?(plan: Plan, use: Use): void;
  /** Called for each script, for what is done to values that we cannot identify. */
  script?(plan: Plan, script: Script): void;
  /** Called for each legacy class, once all that reaches it is known. */
  conclude?(plan: Plan, type: CanClass): void;
  /** Called once for each class that turns out to stay legacy. What it decides spreads in turn. */
  stays?(plan: Plan, type: CanClass): void;
  /** Adds to a class that is being written. A view-model that is folded into its element has no draft of its own. */
  write?(draft: Draft): void;
  /** Called for each editable script, after its classes are written. Edit within `plan.editAs`. */
  finish?(plan: Plan, script: Script): void;
}
