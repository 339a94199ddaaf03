import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, readlinkSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { append } from "../base/search.ts";
import { isInside } from "../files/paths.ts";

/** How long processes get to tidy up after themselves. */
const GRACE_MS = 2000;
const POLL_MS = 25;

interface ProcessInfo {
  pid: number;
  parent: number;
  group: number;
  /** Its current folder, if it has no terminal and the system tells. */
  daemonFolder?: string | undefined;
}

/**
 * Everything that one command has started. Its process group is not enough: test runners start browsers and servers
 * in groups of their own, and those outlive their parents.
 */
export class ProcessFamily {
  readonly #leader: number;
  readonly #folder: string;
  #members = new Set<number>();

  /** `leader` leads a process group, and `folder` is the private one that it works in. */
  constructor(leader: number, folder: string) {
    this.#leader = leader;
    this.#folder = folder;
  }

  /** Asks them to end, and kills those that do not. */
  async end(): Promise<void> {
    for (const signal of ["SIGTERM", "SIGKILL"] as const) {
      if (!this.send(signal)) return;
      const deadline = Date.now() + GRACE_MS;
      do await setTimeout(POLL_MS);
      while (this.#living().size > 0 && Date.now() < deadline);
    }
  }

  /** Returns whether any was there to get it. */
  send(signal: NodeJS.Signals): boolean {
    if (process.platform === "win32") {
      spawnSync("taskkill", ["/pid", String(this.#leader), "/t", "/f"], { windowsHide: true });
      return false;
    }
    const members = this.#living();
    for (const pid of members.size > 0 ? members : [-this.#leader]) {
      try {
        process.kill(pid, signal);
      } catch {
        // It has ended by itself.
      }
    }
    return members.size > 0;
  }

  #living(): Set<number> {
    const children = new Map<number, number[]>();
    const members = new Set<number>();
    for (const { pid, parent, group, daemonFolder } of process.platform === "linux" ? fromProc() : fromPs()) {
      append(children, parent, pid);
      const isStray = daemonFolder !== undefined && isInside(this.#folder, daemonFolder);
      if (group === this.#leader || this.#members.has(pid) || isStray) members.add(pid);
    }
    for (const pid of members) for (const child of children.get(pid) ?? []) members.add(child);
    return (this.#members = members);
  }
}

/** Slim containers have no `ps`. */
function fromProc(): ProcessInfo[] {
  const pids = attempt(() => readdirSync("/proc"))?.filter((name) => /^\d+$/.test(name)) ?? [];
  return pids.flatMap((pid) => {
    const status = attempt(() => readFileSync(`/proc/${pid}/stat`, "utf8"));
    const [state, parent, group, , terminal] = status?.slice(status.lastIndexOf(")") + 2).split(" ") ?? [];
    if (state === undefined || state === "Z") return [];
    const daemonFolder = terminal === "0" ? attempt(() => readlinkSync(`/proc/${pid}/cwd`)) : undefined;
    return { pid: Number(pid), parent: Number(parent), group: Number(group), daemonFolder };
  });
}

function fromPs(): ProcessInfo[] {
  const { stdout } = spawnSync("ps", ["-A", "-o", "pid=", "-o", "ppid=", "-o", "pgid=", "-o", "stat="]);
  return [...String(stdout).matchAll(/^ *(\d+) +(\d+) +(\d+) +[^Z ]/gm)].map(([, pid, parent, group]) => ({
    pid: Number(pid),
    parent: Number(parent),
    group: Number(group),
  }));
}

/** A process can end at any moment, or belong to someone else. */
function attempt<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
