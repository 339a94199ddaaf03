import type { Transform } from "../../../src/authoring.ts";
import { replaceConnectTag, tagModuleImports } from "../../common/connect-tag.ts";
import { isBare } from "../../common/references.ts";

export const connectTag: Transform = {
  name: "can-connect-tag/import",
  version: 6,
  summary: "can-connect/can/tag and connect.tag become can-connect-tag",
  script(script) {
    replaceConnectTag(script);
    for (const record of tagModuleImports(script)) if (!isBare(record)) script.imports.move(record, "can-connect-tag");
  },
};
