import type { Warning } from "../base/report.ts";
import type { TargetVersion, Version } from "../base/types.ts";
import { relativePath } from "../files/paths.ts";
import { versionSigns } from "../manifest/code-version.ts";
import { versionBefore } from "./options.ts";
import type { ProjectSources } from "./sources.ts";
import { runWarning } from "./warnings.ts";

/** The version that each file starts from, with a warning if only the code could tell. */
export function startingVersions(project: ProjectSources, from: Version | undefined, to: TargetVersion, cwd: string) {
  const unknown = from ? [] : project.files.filter(({ path }) => !project.versionAt(path));
  const signFor = versionSigns(unknown.some(({ selected }) => selected) ? unknown : []);
  const olderSign = (path: string) => {
    const sign = signFor(path);
    return sign && sign.version < versionBefore(to) ? sign : undefined;
  };
  const versionAt = (path: string): Version =>
    from ?? project.versionAt(path) ?? olderSign(path)?.version ?? versionBefore(to);

  const [sign] = unknown.flatMap(({ path, selected }) => (selected && olderSign(path)) || []);
  const versionWarnings: Warning[] = (sign ? [sign] : []).map(({ path, text, version }) => ({
    ...runWarning("version-from-code", { text, version: String(version) }),
    path: relativePath(cwd, path),
  }));
  return { versionAt, versionWarnings };
}
