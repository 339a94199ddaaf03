// Timers that fire in the order of their due times however busy the machine is, so that no program races.

interface Timer {
  run(): void;
  at: number;
  every: number | undefined;
}

export interface Clock {
  now(): number;
  /** Fires the first timer that is due by `limit`. If there is none, it moves on to `limit` and returns false. */
  fireNext(limit: number): boolean;
}

export function installClock(onError: (error: unknown) => void): Clock {
  const timers = new Map<number, Timer>();
  let now = 0;
  let lastId = 0;

  const schedule =
    (repeats: boolean) =>
    (callback: (...args: unknown[]) => void, ms?: number, ...args: unknown[]) => {
      const delay = Number(ms) || 0;
      const every = repeats ? Math.max(delay, 4) : undefined;
      timers.set(++lastId, { run: () => callback(...args), at: now + delay, every });
      return lastId;
    };
  const cancel = (id: number) => timers.delete(id);
  Object.assign(window, {
    setTimeout: schedule(false),
    setInterval: schedule(true),
    requestAnimationFrame: (callback: () => void) => schedule(false)(callback, 16),
    clearTimeout: cancel,
    clearInterval: cancel,
    cancelAnimationFrame: cancel,
  });

  function fireNext(limit: number): boolean {
    const [due] = [...timers].filter(([, { at }]) => at <= limit).sort(([, a], [, b]) => a.at - b.at);
    now = due ? due[1].at : limit;
    if (!due) return false;
    const [id, timer] = due;
    if (timer.every) timer.at += timer.every;
    else timers.delete(id);
    try {
      timer.run();
    } catch (error) {
      onError(error);
    }
    return true;
  }

  return { now: () => now, fireNext };
}
