/**
 * What the last releases of DoneJS's packages ask of those CanJS packages that have a new major version in CanJS 6.
 * A DoneJS app keeps no lock file by default, so in a fresh clone nothing else tells.
 */
export const KNOWN_DEPENDENTS: ReadonlyMap<string, Readonly<Record<string, string>>> = new Map(
  Object.entries<Record<string, string>>({
    "bit-tabs": { "can-component": "^4.0.0", "can-stache": "^4.15.3", "steal-stache": "^4.1.2" },
    "done-autorender": {
      "can-route": "^4.0.0",
      "can-stache": "^4.17.3",
      "can-stache-bindings": "^4.4.0",
      "can-view-import": "^4.0.1",
      "steal-stache": "^4.0.0",
    },
    "done-component": { "can-component": "^4.0.0", "can-stache": "^4.0.0" },
    "done-serve": { "done-ssr": "^3.0.0" },
    "done-ssr": { "can-dom-mutate": "^1.2.1" },
  }),
);
