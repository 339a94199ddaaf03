import type { Unfollowed } from "../../base/loading.ts";
import type { Values } from "../value.ts";

/**
 * Something that code does to a value:
 * - `.name`: reads or calls a member
 * - `"name"`: listens to an event
 * - `new`; `new(data)` where it passes anything; `new(options)` where it may pass a component more than a view-model
 */
export type Act = `.${string}` | `"${string}"` | "new" | "new(data)" | "new(options)";

/** Code that may use the project's classes in a way that we cannot follow. */
export interface Doubt extends Omit<Unfollowed, "kind"> {
  /** `indirect` is a module that was found, or a name that was recognised, without a trail for its values. */
  kind: Unfollowed["kind"] | "indirect" | "markup";
  /** It is likely to use them, and so to give them data. Otherwise that takes a `new`. */
  isLikely: boolean;
  /** What it may get hold of. */
  values(): Values;
  /** The tags to which it gives children or bindings. */
  tags?: readonly string[];
  /** Whether it may do this to those values. */
  does(act: Act): boolean;
  /** Whether it does so out of sight of the rules for unknown values, which serve all linked scripts. */
  doesUnnoticed(act: Act): boolean;
}

export const LISTENERS = ["on", "one", "bind", "listenTo"];
export const COMPONENT_OPTIONS = /^(content|scope|templates|initializeBindings)$/;
/** Their `extend` merges objects. */
export const UTILITIES = /^(\$|_|jQuery|can|angular|utils?)$/;
