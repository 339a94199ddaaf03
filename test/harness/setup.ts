import { installedCan } from "./installs.ts";

/** Installs the CanJS releases once, before the tests that share them start. */
export async function setup(): Promise<void> {
  await Promise.all(([2, 3, 4, 5, 6] as const).map(installedCan));
}
