import type { Transform } from "../../src/authoring.ts";
import { parenthesize } from "../common/helper-calls.ts";
import { invocationOf } from "./scope/frames.ts";
import { helperNamed } from "./scope/helpers.ts";
import { isNewerTemplate } from "./scope/newer.ts";
import { routeTo } from "./scope/route.ts";

export const consoleLog: Transform = {
  name: "can-stache/console-log",
  version: 4,
  summary: "{{log}} becomes {{console.log(this)}}",
  template(template) {
    for (const { node, expression: head } of template.expressions) {
      const { name, args } = invocationOf(head);
      if (node.kind !== "mustache" || node.sigil === ">" || name !== "log" || isNewerTemplate(template)) continue;
      const isOwn = head.kind !== "helper" && routeTo({ template, node }, name, 0).isDeclared;
      if (isOwn || helperNamed(template, name, true)) continue;
      if (args.length === 0) template.replace(head, "console.log(this)");
      else template.replace({ start: head.start, end: head.start + name.length }, "console.log");
      if (args.length > 0 && head.kind === "helper") parenthesize(template, head);
    }
  },
};
