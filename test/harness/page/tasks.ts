// This module loads before the clock replaces the timers.
const realTimeout = window.setTimeout.bind(window);
const realPause = (ms: number) => new Promise((resolve) => realTimeout(resolve, ms));

/** jsdom has no MessageChannel, and a browser slows a chain of timers down. */
const nextTask = (): Promise<unknown> =>
  typeof MessageChannel === "undefined"
    ? realPause(0)
    : new Promise((resolve) => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = resolve;
        port2.postMessage(0);
      });

let announcedHash = location.hash;
addEventListener("hashchange", () => (announcedHash = location.hash));

/** Lets promises, observers and a pending `hashchange` run. `pushState` can change the hash without that event. */
export async function settle(): Promise<void> {
  await nextTask();
  for (let turn = 0; turn < 50 && announcedHash !== location.hash; turn++) await realPause(2);
  announcedHash = location.hash;
}
