/** What the reporters need of `process.stdout` and `process.stderr`. */
export type Output = NodeJS.WritableStream & { isTTY?: boolean };

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };

export type Paint = (style: keyof typeof CODES, text: string) => string;

/** Colours on a terminal, unless `NO_COLOR` is set. */
export function paintFor(output: Output): Paint {
  const hasColour = output.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  return hasColour ? (style, text) => `\x1b[${CODES[style]}m${text}\x1b[0m` : (_, text) => text;
}

/** Resolves once the data is written, or the reader has gone: a closed pipe is not an error. */
export function write(output: Output, data: string | Uint8Array): Promise<void> {
  if (data.length === 0) return Promise.resolve();
  return new Promise((resolve, reject) => {
    // A failed write also emits an event, which ends the process unless someone listens.
    const ignore = () => undefined;
    output.once("error", ignore);
    output.write(data, (error?: NodeJS.ErrnoException | null) => {
      if (!error) output.off("error", ignore);
      if (!error || error.code === "EPIPE" || error.code === "ERR_STREAM_DESTROYED") resolve();
      else reject(error);
    });
  });
}
