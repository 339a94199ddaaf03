import { attributesOf, canonicalModule, type Transform } from "../../src/authoring.ts";
import { importsOf } from "../common/references.ts";

const OLD_ROUTE_HELPERS = "can-stache/helpers/route";
const ROUTE_HELPERS = "can-stache-route-helpers";

export const routeHelpers: Transform = {
  name: "can-stache/route-helpers",
  version: 4,
  summary: `${OLD_ROUTE_HELPERS} becomes ${ROUTE_HELPERS}`,
  script(script) {
    for (const record of importsOf(script, OLD_ROUTE_HELPERS)) script.imports.move(record, ROUTE_HELPERS);
  },
  template(template) {
    for (const { name, value } of template.elements.filter((one) => one.name === "can-import").flatMap(attributesOf)) {
      if (name !== "from" || !value || canonicalModule(template.source(value)) !== OLD_ROUTE_HELPERS) continue;
      template.replace(value, ROUTE_HELPERS);
      if (template.canEdit(value)) template.file.changes.packages.add(ROUTE_HELPERS);
    }
  },
};
