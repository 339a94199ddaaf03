import type { EngineOptions, Notice, ProjectInput, SourceFile, TargetVersion } from "../base/types.ts";
import { LinkedProject } from "../link/project.ts";
import type { Regions } from "../regions/region.ts";
import { ProjectFile } from "./file.ts";

/** The whole project as the transforms of one step hold it, with what they tell the run. */
export class Project extends LinkedProject<ProjectFile> {
  readonly options: EngineOptions;
  readonly notices = new Set<Notice>();
  /** The paths to select together next time. */
  readonly pending = new Set<string>();
  readonly classCounts = { converted: 0, kept: 0 };
  /** The name of the transform that is running. */
  transform = "";

  private constructor(input: ProjectInput, version: TargetVersion, options: EngineOptions) {
    super(input, version);
    this.options = options;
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

  protected parse(source: SourceFile, regions: Regions): ProjectFile {
    return new ProjectFile(this, source, regions);
  }
}
