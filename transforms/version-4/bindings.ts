import type { Transform } from "../../src/authoring.ts";
import { rewriteBraceBindings } from "../version-3/brace-bindings.ts";

export const bindings: Transform = {
  name: "can-stache-bindings/legacy-bindings",
  version: 4,
  summary: "The bindings that CanJS 3 still read in braces are written with colons",
  template: rewriteBraceBindings,
};
