import { isSourceFile } from "../base/file-kinds.ts";
import type { SourceFile } from "../base/types.ts";
import { hasMinifiedName } from "../files/bundles.ts";
import { peekAt } from "../files/read.ts";
import type { ProjectTree } from "../files/tree.ts";
import { Leads } from "../link/loading/leads.ts";
import { findLoads } from "../link/loading/loads.ts";
import { Resolver } from "../link/loading/resolve.ts";

/** Dot folders in which tools keep their output, or copies of the project. */
const TOOL_FOLDER =
  /\/\.(?:[^/]*cache|history|worktrees|te?mp|yarn|pnpm-store|next|nuxt|output|svelte-kit|vite|turbo|angular|venv|tox)$/;

const isRead = (path: string): boolean => isSourceFile(path) && !hasMinifiedName(path) && !path.endsWith(".md");

/** The dot folders that load the project's modules, as `.storybook` does. Others hold a tool's settings and templates. */
export function dotFoldersInUse(tree: ProjectTree): string[] {
  const folders = [...tree.dotFolders()].filter((folder) => !TOOL_FOLDER.test(folder));
  const scripts = new Map(folders.map((folder) => [folder, [...tree.files(folder)].filter(isRead)]));
  const all = [...scripts.values()].flat();
  if (all.length === 0) return [];
  const visible = new Set([...tree.files()].filter(isRead));
  const files = [...visible, ...all].map((path): SourceFile => ({ path, text: "", selected: false, from: 5 }));
  // Aliases are not known yet, so it is enough that an import resembles a module.
  const leads = new Leads(files, new Resolver({ root: tree.root, files, manifests: [] }));
  const usesProject = (path: string): boolean =>
    findLoads({ path, text: peekAt(path) }).some(
      (load) => load.kind !== "mention" && leads.of(path, load).paths.some((target) => visible.has(target)),
    );
  return folders.filter((folder) => scripts.get(folder)?.some(usesProject));
}
