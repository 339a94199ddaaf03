import type { ProjectFile } from "./file.ts";
import type { Script } from "./script.ts";
import type { Template } from "./template.ts";
import type { Manifest, SourceFile, TargetVersion } from "../base/types.ts";

/** A transform finds places and records edits and findings on them. It never sees a file type or the disk. */
export interface Transform {
  /** `folder/name`, unique among all versions. */
  name: string;
  /** The step that it belongs to. */
  version: TargetVersion;
  /** One line for `--list`. */
  summary: string;
  /** The names of the can-migrate 2 transforms whose work it does, without `version-N/` and `.js`. */
  aliases?: readonly string[];
  /** It runs only when `--transform` gives its whole name. */
  onRequest?: boolean;
  /** It runs only with `--tidy` or by its whole name, in a pass over all selected files once the classes are converted. */
  tidies?: boolean;
  /** Gives one that tidies a pass of its own, before the others. It takes place only if this is true of a selected file. */
  runsAloneFor?(file: Pick<SourceFile, "path" | "text">): boolean;
  /**
   * Makes it run in a pass before the rest of its step, which then finds the files that it has created. That pass
   * parses the project once more, so it takes place only if this is true of a selected file.
   */
  runsFirstFor?(file: Pick<SourceFile, "path" | "text">): boolean;
  /** The same for a pass after the rest of its step, which looks only at the changed files of which this is true. */
  runsLastFor?(file: Pick<SourceFile, "path" | "text">, manifests: readonly Manifest[]): boolean;
  /** Called for each script that can reach CanJS. */
  script?(script: Script): void;
  /** Called for each stache template, in a file, a page or a string. */
  template?(template: Template): void;
  /** Called for each file, for what stands outside its scripts and templates. */
  file?(file: ProjectFile): void;
}
