import { bindingOf, callOf, type t, type Transform } from "../../src/authoring.ts";
import { parenthesize } from "../common/helper-calls.ts";
import { helperNamed, isBuiltInHelper } from "./scope/helpers.ts";
import { readKey } from "./scope/keys.ts";
import { isNewerTemplate } from "./scope/newer.ts";
import { readingsOf } from "./scope/reading.ts";

const isCalled = (param: t.Node): boolean => bindingOf(param)?.references.some(callOf) ?? false;

export const sectionCalls: Transform = {
  name: "can-stache/section-calls",
  version: 4,
  summary: "{{#method a}} becomes {{#method(a)}}",
  template(template) {
    for (const { node, expression: head } of template.expressions) {
      if (node.kind !== "section" || head.kind !== "helper" || isNewerTemplate(template)) continue;
      const { key } = head.callee;
      if (isBuiltInHelper(key) || helperNamed(template, key, true)) continue;
      const reading = readingsOf({ template, node }, readKey(key, false)).at(-1);
      const [method] = reading?.isFunction === "yes" ? reading.functions : [];
      // CanJS 4 shows the result of such a method, unless it renders the block with one more argument.
      if (!method || method.params.length > head.args.length) continue;
      parenthesize(
        template,
        head,
        method.params.map((param) => (isCalled(param) ? "~" : "")),
      );
    }
  },
};
