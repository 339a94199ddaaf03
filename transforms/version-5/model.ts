import { canonicalModule, packageOf, type Transform } from "../../src/authoring.ts";
import { promiseModel } from "../compat/parts/retired/model.ts";
import { canReplaceImport, replaceByHelper } from "../compat/replace-import.ts";

export const model: Transform = {
  name: "can-model/compat",
  version: 5,
  summary: "The compatibility module takes over from can-model",
  script(script) {
    for (const record of script.imports.ofCan) {
      if (packageOf(canonicalModule(record.specifier)) === "can-model" && canReplaceImport(record))
        replaceByHelper(record, promiseModel);
    }
  },
};
