import { Interrupted } from "../base/errors.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Holds off Ctrl-C until the work has tidied up, and then rejects. So does an abort of `outer`, with its reason. */
export async function interruptibly<Value>(
  outer: AbortSignal | undefined,
  work: (signal: AbortSignal) => Promise<Value>,
): Promise<Value> {
  outer?.throwIfAborted();
  const controller = new AbortController();
  const interrupt = (name: Interrupted["signal"]) => controller.abort(new Interrupted(name));
  const abort = () => controller.abort(outer?.reason);
  for (const name of SIGNALS) process.on(name, interrupt);
  outer?.addEventListener("abort", abort);
  try {
    const value = await work(controller.signal);
    controller.signal.throwIfAborted();
    return value;
  } finally {
    for (const name of SIGNALS) process.off(name, interrupt);
    outer?.removeEventListener("abort", abort);
  }
}
