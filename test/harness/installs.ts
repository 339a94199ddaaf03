// Other people's packages, fetched from npm on first use. Each CanJS release has an install of its own, because in a
// shared node_modules the releases would borrow each other's can-* packages.
import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { maxSatisfying, minSatisfying } from "semver";
import type { Version } from "../../src/base/types.ts";
import { inRepository, removeFolder } from "./files.ts";
import { npm, run } from "./run.ts";

const CACHE = join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "can-migrate-next");

export const hashOf = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 12);

/** A folder in the cache. It appears only when it is complete, so a stopped or parallel run does no harm. */
async function cached(name: string, fill: (folder: string) => Promise<unknown>): Promise<string> {
  const folder = join(CACHE, name);
  if (existsSync(folder)) return folder;
  mkdirSync(CACHE, { recursive: true });
  const draft = mkdtempSync(`${folder}.draft-`);
  try {
    await fill(draft);
    renameSync(draft, folder);
  } catch (error) {
    removeFolder(draft);
    if (!existsSync(folder)) throw error;
  }
  return folder;
}

/** The folder in which the lock file of `fixtures/installs/<name>` is installed. */
export function installed(name: string): Promise<string> {
  const source = inRepository("fixtures/installs", name);
  return cached(`${name}-${hashOf(readFileSync(join(source, "package-lock.json"), "utf8"))}`, (folder) => {
    cpSync(source, folder, { recursive: true });
    return npm(folder, "ci", "--ignore-scripts");
  });
}

export const installedCan = (version: Version): Promise<string> => installed(`can-${version}`);

/** The folder that holds the published files of `name@version`, without its dependencies. */
export async function unpacked(specifier: string): Promise<string> {
  const folder = await cached(specifier, async (draft) => {
    const tarball = (await npm(draft, "pack", specifier)).trim();
    await run(draft, "tar", "xzf", tarball);
  });
  return join(folder, "package");
}

/** The path of conda-forge's oldest or newest Node in a range of versions. It takes micromamba to install one. */
export async function installedNode(range: string, which: "oldest" | "newest"): Promise<string> {
  const micromamba = (...args: string[]) =>
    run(tmpdir(), "micromamba", ...args, "--override-channels", "-c", "conda-forge");
  const folder = await cached(`node-${which}-${hashOf(range)}`, async (draft) => {
    const { result } = JSON.parse(await micromamba("search", "nodejs", "--json")) as {
      result: { pkgs: { version: string }[] };
    };
    const versions = result.pkgs.map(({ version }) => version);
    const version = (which === "oldest" ? minSatisfying : maxSatisfying)(versions, range);
    if (!version) throw new Error(`conda-forge has no Node ${range}.`);
    await micromamba("create", "--yes", "--prefix", join(draft, "env"), `nodejs==${version}`);
  });
  return join(folder, "env/bin/node");
}
