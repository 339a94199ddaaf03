import type { Load, Naming, Unfollowed } from "./loading.ts";

/** A major version of CanJS that code can be on. */
export type Version = 2 | 3 | 4 | 5 | 6;

/** A major version of CanJS that one step leads to. */
export type TargetVersion = Exclude<Version, 2>;

export interface SourceFile {
  /** Absolute, with forward slashes. */
  path: string;
  /** Decoded, without a byte order mark, with its own line ends. */
  text: string;
  /** Only selected files are rewritten. The others are read to understand them. */
  selected: boolean;
  /** The version this file is on. It gets every later step, and always the last one. */
  from: Version;
  /** What this text loads, if that has been looked for already. */
  loads?: readonly Load[] | undefined;
}

/** A parsed `package.json` and the absolute folder that holds it. */
export interface Manifest {
  folder: string;
  json: Record<string, unknown>;
}

export interface ProjectInput {
  /** Absolute, with forward slashes. */
  root: string;
  /** With them, unselected, the files in other languages that could use the project's classes. */
  files: SourceFile[];
  manifests: Manifest[];
  /** The first that knows a name decides. */
  namings?: readonly Naming[];
  /** The names of the installed packages. */
  installed?: readonly string[];
  /** Paths that exist beside `files`, so that no new file may take them. */
  taken?: readonly string[];
  /** The texts have no place on disk, so no file can be created or deleted. */
  isLoose?: boolean;
}

/** The classes to leave on the legacy API, by id, each with the failure that its marker quotes. A trial has no markers. */
export type HeldClasses = ReadonlyMap<string, string | undefined>;

export interface ConvertedClass {
  /** It holds for further runs on the same input. */
  id: string;
  name: string;
  path: string;
  /** The ids of the classes that cannot be converted without it. */
  dependents: string[];
}

export interface EngineOptions {
  to: TargetVersion;
  /** The full names of the transforms to run. */
  transforms: ReadonlySet<string>;
  classFields: boolean;
  seal: boolean;
  implicit: boolean;
  /** The local name to give an imported module, by specifier. */
  moduleToName: Readonly<Record<string, string>>;
  /** Given by a run that tests its result, which then gets a list of the converted classes. */
  held?: HeldClasses | undefined;
  /** The most threads to use. */
  jobs: number;
  onProgress?: (done: number, total: number) => void;
}

/** Both count from 1. */
export interface Position {
  line: number;
  column: number;
}

/** Something that needs a person. `line` and `column` point into the input. */
export interface Finding extends Position {
  id: string;
  message: string;
  /** The same place in the migrated text. */
  after: Position;
}

/** How a changed file comes into being or goes. One that is only edited has none. */
export type Operation = "create" | "delete";

export interface FileResult {
  path: string;
  status: "changed" | "unchanged" | "skipped" | "error";
  operation?: Operation;
  /** For a new file that holds text of another: that file. */
  origin?: string;
  /** Why the file was skipped, or what went wrong. */
  reason?: string;
  /** Where in the file it went wrong. */
  position?: Position;
  /** The migrated text; the input unless the status is `changed`. */
  text: string;
  transforms: string[];
  findings: Finding[];
  /** The npm packages that its new imports need. */
  packages: string[];
}

/** A difference that touches nearly every app and rarely matters: said once, never marked. */
export interface Notice {
  id: string;
  message: string;
}

export type JsonPath = readonly (string | number)[];

/** A change to the `package.json` in a folder. They apply in order, and one without a value removes the entry. */
export interface SettingChange {
  folder: string;
  path: JsonPath;
  value?: unknown;
}

/** A warning about the `package.json` in a folder, for which only the code shows the cause. */
export interface Concern {
  id: "steal-es5";
  folder: string;
  values: Record<string, string>;
}

export interface EngineResult {
  /** One for each selected file, in the order given, and then the others that are written. */
  files: FileResult[];
  notices: Notice[];
  /** Files to migrate together next: unselected ones that need a step, and selected ones that wait for them. */
  pending: string[];
  /** How many class definitions were converted, and how many stay on a legacy API. */
  classes: { converted: number; kept: number; waiting: number };
  unfollowed?: Unfollowed[];
  settings?: SettingChange[];
  concerns?: Concern[];
  /** Empty unless the option `held` is given. */
  converted: ConvertedClass[];
}
