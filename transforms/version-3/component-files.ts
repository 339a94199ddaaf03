import { code, literalOf, WHOLE, type Transform } from "../../src/authoring.ts";
import { isVersion2Template } from "./era.ts";
import { CAN_MAP, localFor } from "./locals.ts";

const OPENING_TAG = /<can-component\s[^<>]*?(?=\s*>)/i;

/** The done-component that goes with CanJS 3 passes `leakScope: false` and `ViewModel`. */
export const componentFiles: Transform = {
  name: "can-component/component-files",
  version: 3,
  summary: "Keeps the scope and the view-model of a DoneJS .component file as they were",
  aliases: ["can-component-rename/can-component-rename"],
  file(file) {
    const tag =
      /\.component$/i.test(file.path) && file.ownTemplates.some(isVersion2Template)
        ? OPENING_TAG.exec(file.text)
        : null;
    if (!tag || /\sleak-scope\b/.test(tag[0])) return;
    const end = tag.index + tag[0].length;
    file.edit({ start: end, end }, " leak-scope");
    for (const script of file.scripts.filter(({ region }) => region.part === "view-model")) {
      const { exports } = script.module;
      const [exported] = exports.get("default") ?? exports.get(WHOLE) ?? [];
      if (exported && literalOf(exported)?.type === "ObjectExpression")
        script.replace(exported, code`${localFor(script, CAN_MAP, exported)}.extend(${exported})`);
    }
  },
};
