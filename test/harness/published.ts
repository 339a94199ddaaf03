// Published CanJS 5 code, for the tests and the benchmark.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { installedCan, unpacked } from "./installs.ts";

export async function copySpectre(folder: string): Promise<void> {
  cpSync(await unpacked("spectre-canjs@3.8.5"), folder, { recursive: true });
}

/** The demo pages of CanJS 5, into `<folder>/demos`. */
export async function copyDemos(folder: string): Promise<void> {
  cpSync(join(await installedCan(5), "node_modules/can/demos"), join(folder, "demos"), { recursive: true });
}

/** As published, this page has a syntax error. */
export const BROKEN_DEMO = "demos/can-rest-model/can-rest-model-update-list.html";
