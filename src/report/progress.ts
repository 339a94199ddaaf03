import type { Output } from "./terminal.ts";

export interface Progress {
  update: (done: number, total: number) => void;
  /** Prints a line that stays, on a terminal or not. */
  say: (line: string) => void;
  /** Clears the line. Call it before printing anything else. */
  stop: () => void;
}

const QUIET_START_MS = 500;
const REDRAW_MS = 100;
const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\x1b[K";

/** A progress bar that shows on a terminal only, and only once a run has gone on for a moment. */
export function createProgress(output: Output = process.stderr): Progress {
  const isTerminal = output.isTTY && process.env.TERM !== "dumb";
  let nextDraw = Date.now() + QUIET_START_MS;
  let isDrawn = false;
  const stop = () => {
    if (isDrawn) output.write(CLEAR_LINE);
    isDrawn = false;
  };
  return {
    update(done, total) {
      if (!isTerminal || total <= 0 || Date.now() < nextDraw) return;
      nextDraw = Date.now() + REDRAW_MS;
      isDrawn = true;
      const share = Math.min(done / total, 1);
      const bar = "#".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "-");
      output.write(`${CLEAR_LINE}Migrating [${bar}] ${Math.floor(share * 100)}%`);
    },
    say(line) {
      stop();
      output.write(`${line}\n`);
    },
    stop,
  };
}
