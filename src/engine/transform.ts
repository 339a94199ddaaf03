import type { TargetVersion } from "./types.ts";

export interface Transform {
  /** `folder/name`, unique among all versions. */
  name: string;
  /** The step that it belongs to. */
  version: TargetVersion;
  /** One line for `--list`. */
  summary: string;
  /** The names of the can-migrate 2 transforms whose work it does, without `version-N/` and `.js`. */
  aliases?: readonly string[];
}

/** A reason to call for a person. `{name}` in the message is filled in where it is reported. */
export interface FindingKind {
  id: string;
  /** What is wrong and what to do, in a sentence or two. */
  message: string;
}
