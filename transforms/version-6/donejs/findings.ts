import type { FindingKind, Notice } from "../../../src/authoring.ts";

export const oldName: FindingKind = {
  id: "done-name",
  message:
    "{name} needs a DoneJS plugin, and could not be followed to a file of this project. Name the module that took the file's place: x.component became x.js, or x-component.js if that was taken.",
};

export const packageComponent: FindingKind = {
  id: "done-package-component",
  message:
    "{name} belongs to another package, and done-component cannot load it on CanJS 6. Migrate that package, or copy the file here and run can-migrate again.",
};

export const autorenderExports: FindingKind = {
  id: "done-autorender-exports",
  message:
    "This module now starts the app when it is loaded, and exports nothing. Export what this code needs from it, or import the view-model and the template instead.",
};

export const manualStart: FindingKind = {
  id: "done-autorender-autostart",
  message:
    "The project sets autorenderAutostart, which nothing reads any more. Where the app must not start, do not load {module}.",
};

export const serverOnlyTag: FindingKind = {
  id: "done-server-only-tag",
  message:
    "Only server rendering put this <{tag}> on the page, and it does not run on CanJS 6. Copy it into your HTML pages.",
};

export const earlyPage: Notice = {
  id: "done-autorender-timing",
  message:
    "done-autorender held the page back until its first requests and imports had finished. It is now shown at once, with its loading states.",
};
