import { canName, type Transform } from "../../src/authoring.ts";
import { renameMember } from "./rename.ts";
import { eachVariable, invocationOf } from "./scope/frames.ts";
import { helperNamed } from "./scope/helpers.ts";
import { routeTo } from "./scope/route.ts";

export const consoleLog: Transform = {
  name: "can-stache/console-log",
  version: 4,
  summary: "{{log}} becomes {{console.log(this)}}",
  template(template) {
    for (const { node, expression } of template.expressions) {
      if (node.kind !== "mustache" || node.sigil === ">" || invocationOf(expression).name !== "log") continue;
      const isOwn = expression.kind !== "helper" && routeTo({ template, node }, "log", 0).isDeclared;
      if (isOwn || helperNamed(template, "log", true)) continue;
      const args = expression.kind === "call" || expression.kind === "helper" ? expression.args : [];
      if (args.length === 0) template.replace(expression, "console.log(this)");
      args.forEach((arg, index) => {
        const previous = args[index - 1];
        template.replace(
          { start: previous?.end ?? expression.start, end: arg.start },
          previous ? ", " : "console.log(",
        );
      });
      if (args.length > 0 && expression.kind === "helper") template.insert(expression.end, ")");
    }
  },
};

export const eachAs: Transform = {
  name: "can-stache/each-as",
  version: 4,
  summary: "{{#each list as item}} becomes {{#each list item=value}}",
  template(template) {
    for (const { expression } of template.expressions) {
      const variable = eachVariable(expression);
      const [, second] = invocationOf(expression).args;
      if (variable && second) template.replace({ start: second.start, end: variable.end }, `${variable.key}=value`);
    }
  },
};

export const addHelper: Transform = {
  name: "can-stache/add-helper",
  version: 4,
  summary: "stache.registerSimpleHelper becomes stache.addHelper",
  script(script) {
    for (const member of script.members("registerSimpleHelper")) {
      if (canName(member) === "stache.registerSimpleHelper") renameMember(member, "addHelper");
    }
  },
};
