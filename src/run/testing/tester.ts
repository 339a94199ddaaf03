import type { TestProgress } from "../../base/report.ts";
import { toStored } from "../../files/encoding.ts";
import { isInside } from "../../files/paths.ts";
import { isTooWide } from "../../files/root.ts";
import { environmentIn } from "../../trials/environment.ts";
import { type Layout, Scratch } from "../../trials/scratch.ts";
import type { Outlook } from "../../trials/search.ts";
import { type JobResult, runJob } from "../../trials/shell.ts";
import type { Run } from "../context.ts";
import { wantedText } from "../outcome.ts";
import type { Migration } from "../planning.ts";
import { testError } from "./failures.ts";
import { defaultInstalls, dependencyChanges, INSTALL_ENV, localDependencies } from "./installs.ts";

/** For an install, and for the first test run, whose time nothing foretells. */
const FIRST_LIMIT_SECONDS = 3600;
/** Failing tests wait for their own timeouts, so later runs get well over the first one's time. */
const laterLimit = (firstSeconds: number): number => Math.ceil(3 * firstSeconds + 15);

/** Runs the user's tests on one migration after another, in a copy of their project. */
export class Tester {
  readonly command: string;
  runs = 0;
  /** Each install command that has run, as often as it has. */
  readonly installs: string[] = [];
  readonly #run: Run;
  readonly #signal: AbortSignal;
  readonly #top: string;
  /** Where the commands run, in the user's project. */
  readonly #cwd: string;
  #scratch: Scratch | undefined;
  #installedChanges = "";
  #limitSeconds: number | undefined;
  #testSeconds = 0;

  constructor(run: Run, command: string, signal: AbortSignal) {
    const { root, cwd, repository } = run.scope;
    this.command = command;
    this.#run = run;
    this.#signal = signal;
    this.#top = repository && !isTooWide(repository.top) ? repository.top : root;
    this.#cwd = isInside(root, cwd) ? cwd : root;
    this.#limitSeconds = run.options.testTimeout;
  }

  /** Starts from a fresh copy, and tests the project as it was before the migration. */
  async testOriginal(): Promise<JobResult> {
    await this.close();
    this.#tell({ stage: "copy" });
    const beyond = localDependencies(this.#run.project.manifests);
    this.#scratch = await Scratch.of({ root: this.#run.scope.root, top: this.#top, beyond }, this.#signal);
    this.#installedChanges = "";
    this.#copy.lay(this.#run.disk.originals());
    const result = await this.#test("before");
    this.#limitSeconds ??= laterLimit(result.seconds);
    return result;
  }

  async test(migration: Migration, stage: TestProgress["stage"], outlook?: Outlook): Promise<JobResult> {
    this.#copy.lay(new Map([...this.#run.disk.originals(), ...layoutOf(migration)]));
    await this.#install(migration);
    return this.#test(stage, outlook);
  }

  async close(): Promise<void> {
    await this.#scratch?.remove();
    this.#scratch = undefined;
  }

  get #copy(): Scratch {
    if (!this.#scratch) throw new Error("The original must be tested first.");
    return this.#scratch;
  }

  async #install(migration: Migration): Promise<void> {
    const changes = dependencyChanges(migration);
    if (changes === this.#installedChanges) return;
    const { install } = this.#run.options;
    const installs = install ? [{ command: install, folder: this.#cwd }] : defaultInstalls(migration);
    for (const { command, folder } of installs) {
      this.#tell({ stage: "install", command });
      this.installs.push(command);
      const result = await this.#copy.keeping(() => this.#execute(command, folder, FIRST_LIMIT_SECONDS, INSTALL_ENV));
      if (!result.passed) throw testError("install-fails", command, result);
    }
    this.#installedChanges = changes;
  }

  async #test(stage: TestProgress["stage"], outlook?: Outlook): Promise<JobResult> {
    const { command } = this;
    const secondsLeft = this.runs > 0 ? (this.#testSeconds / this.runs) * (outlook?.trialsLeft ?? 1) : undefined;
    this.#tell({ stage, command, run: ++this.runs, suspects: outlook?.suspects, secondsLeft });
    const limit = this.#limitSeconds ?? FIRST_LIMIT_SECONDS;
    const result = await this.#copy.undoing(() => this.#execute(command, this.#cwd, limit));
    this.#testSeconds += result.seconds;
    return result;
  }

  async #execute(command: string, folder: string, limitSeconds: number, extra = {}): Promise<JobResult> {
    const copy = this.#copy;
    const result = await runJob({
      command,
      cwd: copy.copyOf(folder),
      env: { ...environmentIn(copy, folder, this.#top), ...extra },
      privateFolder: copy.folder,
      limitSeconds,
      signal: this.#signal,
    });
    return { ...result, output: copy.withOwnPaths(result.output) };
  }

  #tell(progress: TestProgress): void {
    this.#run.options.onTestProgress?.(progress);
  }
}

function layoutOf({ code, manifests }: Migration): Layout {
  const changed = [...code, ...manifests].filter(({ status }) => status === "changed");
  return new Map(
    changed.map((outcome) => {
      const text = wantedText(outcome);
      return [outcome.path, text === undefined ? text : toStored(text, outcome.encoding)];
    }),
  );
}
