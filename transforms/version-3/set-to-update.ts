import type { Transform } from "../../src/authoring.ts";
import { setObject } from "../version-4/set-object.ts";

/** The last release of CanJS 3 already has both methods, and can-migrate 2 made this change in this step. */
export const setToUpdate: Transform = { ...setObject, name: "can-define/set-to-update", version: 3 };
