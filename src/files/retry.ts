import { codeOf } from "../base/errors.ts";

/** What Windows says while an editor, an indexer or a virus scanner has a file open. WSL and shares pass it on. */
const HELD = new Set(["EBUSY", "EPERM", "EACCES"]);
const PAUSES_MS = [10, 30, 60, 150, 250, 500, 1000];

/** Renames or deletes a file, and tries again for two seconds while another program holds it. */
export function onceReleased(change: () => void): void {
  for (const pause of PAUSES_MS) {
    try {
      return change();
    } catch (error) {
      if (!HELD.has(codeOf(error))) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  change();
}
