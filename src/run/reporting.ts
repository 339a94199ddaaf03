import type { Report, Warning } from "../base/report.ts";
import type { FileResult } from "../base/types.ts";
import { relativePath, repositoryPrefix } from "../files/paths.ts";
import { pathsCovering } from "./command.ts";
import type { Run } from "./context.ts";
import { oldest, versionBefore } from "./options.ts";
import { toFileReport } from "./outcome.ts";
import type { Migration } from "./planning.ts";
import { reportUnfollowed } from "./unfollowed.ts";
import { diffWarnings, packageWarnings, runWarning, selectionWarnings } from "./warnings.ts";

/** Names the starting version, because `package.json` may have moved on by the time this is run. */
function commandToCover({ to, scope, versionAt, commandFor }: Run, paths: string[]): string {
  const from = oldest(versionBefore(to), paths.map(versionAt));
  return commandFor({
    paths: [...pathsCovering(paths, scope.cwd), ...scope.negations],
    ...(from < to - 1 && { from }),
  });
}

/** The warnings that are known before anything is written. */
export async function warningsAbout(run: Run, migration: Migration): Promise<Warning[]> {
  const { to, scope, disk, project, versionAt } = run;
  const { code, manifests, needs, setup, changesCode, movesPackages } = migration;
  const warnings: Warning[] = [
    ...selectionWarnings(scope),
    ...project.invalidSettings.map((problem) => runWarning("invalid-settings", { problem })),
    ...(changesCode ? run.versionWarnings : []),
    ...(movesPackages ? [] : packageWarnings(needs)),
  ];
  if (changesCode) warnings.push(...(await import("./setup-warnings.ts")).setupWarnings(run, migration));
  const sharers = new Set(movesPackages ? setup?.sharers : []);
  const unmoved = project.files.flatMap(({ path }) =>
    project.manifestsAbove(path).some((one) => sharers.has(one)) ? path : [],
  );
  if (unmoved.length) warnings.push(runWarning("catalog-shared", { command: commandToCover(run, unmoved) }));
  const leftBehind = code.flatMap(({ status, path }) => (status === "error" && versionAt(path) < to - 1 ? path : []));
  if (manifests.length && leftBehind.length) {
    warnings.push(runWarning("steps-missed", { command: commandToCover(run, leftBehind) }));
  }
  if (disk.unfinished) warnings.push(runWarning("stopped-run", { command: disk.unfinished }));
  return warnings;
}

type Remainder = Pick<Report, "pending" | "pendingCommand" | "awaited" | "wholeCommand">;

/** What the selection leaves undone, and the commands that do it. */
function remainderOf(run: Run, { result, code }: Migration): Remainder {
  const { options, scope, commandFor } = run;
  const fromHere = (path: string) => relativePath(scope.cwd, path);
  const pending = result.pending.filter((path) => !scope.isIgnored(path));
  const unselected = pending.filter((path) => !scope.selection.files.has(path));
  const remainder = {
    pending: pending.map(fromHere),
    ...(pending.length > 0 && { pendingCommand: commandToCover(run, pending) }),
  };
  if (!result.classes.waiting || unselected.length === 0) return remainder;

  const changed = code.flatMap(({ path, status }) =>
    status === "changed" && scope.selection.files.has(path) ? path : [],
  );
  const paths = [...pathsCovering([...new Set([...changed, ...pending])].sort(), scope.cwd), ...scope.negations];
  return {
    ...remainder,
    awaited: unselected.map(fromHere),
    ...(!options.apply && { wholeCommand: commandFor({ paths }) }),
  };
}

export function reportOn(run: Run, migration: Migration, warnings: Warning[]): Report {
  const { result, code, manifests, setup, movesPackages } = migration;
  const { options, to, scope, disk, versionAt } = run;
  const fromHere = (path: string) => relativePath(scope.cwd, path);
  const prefix = repositoryPrefix(scope.cwd);
  const files = [...code, ...manifests].map((outcome) => toFileReport(outcome, fromHere(outcome.path), prefix));
  const { waiting, ...classes } = result.classes;
  const installs = (movesPackages && setup ? setup.installs : []).map(({ folder, manager }) => ({
    folder: fromHere(folder),
    command: manager.install.map((words) => words.join(" ")).join(" && "),
  }));
  const unfollowed = reportUnfollowed(run, result.unfollowed ?? [], code);
  const count = (status: FileResult["status"]) => files.filter((file) => file.status === status).length;
  return {
    version: 1,
    mode: options.apply ? "apply" : "dry-run",
    from: oldest(
      result.files.length ? 6 : versionBefore(to),
      result.files.map(({ path }) => versionAt(path)),
    ),
    to,
    files,
    summary: {
      files: files.length,
      changed: count("changed"),
      errors: count("error"),
      findings: files.reduce((sum, { findings }) => sum + findings.length, 0),
    },
    notices: result.notices,
    warnings: options.apply ? warnings : [...warnings, ...diffWarnings(files, fromHere(scope.root))],
    classes: { ...classes, ...(waiting > 0 && { waiting }) },
    ...(unfollowed.length > 0 && { unfollowed }),
    manifests: manifests.flatMap(({ status, operation, path }) =>
      status === "changed" && !operation ? fromHere(path) : [],
    ),
    ...(installs.length > 0 && { installs }),
    ...remainderOf(run, migration),
    resumed: disk.isResuming ? files.filter(({ written }) => written).map(({ path }) => path) : [],
  };
}
