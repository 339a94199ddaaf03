import type {
  Concern,
  ConvertedClass,
  EngineOptions,
  Notice,
  ProjectInput,
  SettingChange,
  SourceFile,
  TargetVersion,
} from "../base/types.ts";
import { LinkedProject } from "../link/project.ts";
import type { Regions } from "../regions/region.ts";
import type { WrittenFile } from "./changes.ts";
import { ProjectFile } from "./file.ts";

/** The whole project as the transforms of one step hold it, with what they tell the run. */
export class Project extends LinkedProject<ProjectFile> {
  readonly options: EngineOptions;
  readonly notices = new Set<Notice>();
  readonly settings: SettingChange[] = [];
  readonly concerns: Concern[] = [];
  /** The paths to select together next time. */
  readonly pending = new Set<string>();
  readonly classCounts = { converted: 0, kept: 0, waiting: 0 };
  converted: ConvertedClass[] = [];
  /** The name of the transform that is running. */
  transform = "";
  /** Its texts have no place on disk, so no file can be created or deleted. */
  readonly isLoose: boolean;
  readonly written = new Map<string, WrittenFile>();
  /** Work that needs all transforms to have run. It may still edit. */
  readonly finishers: (() => void)[] = [];
  private readonly taken: ReadonlySet<string>;

  private constructor(input: ProjectInput, version: TargetVersion, options: EngineOptions) {
    super(input, version);
    this.options = options;
    this.isLoose = input.isLoose ?? false;
    this.taken = new Set(input.taken);
  }

  static async open(input: ProjectInput, version: TargetVersion, options: EngineOptions): Promise<Project> {
    const project = new Project(input, version, options);
    await project.openRelevantFiles();
    return project;
  }

  /** Whether a transform is part of this run. */
  runs(transform: string): boolean {
    return this.options.transforms.has(transform);
  }

  /** Whether a new file may take a path. Its folder must exist. */
  canCreate(path: string): boolean {
    return !this.isLoose && !this.sources.has(path) && !this.taken.has(path) && !this.written.has(path);
  }

  /** Writes a whole file, selected or not: a new one, or a module that an earlier run generated. */
  write(file: Omit<WrittenFile, "transform">): void {
    this.written.set(file.path, { ...file, transform: this.transform });
  }

  protected parse(source: SourceFile, regions: Regions): ProjectFile {
    return new ProjectFile(this, source, regions);
  }
}
