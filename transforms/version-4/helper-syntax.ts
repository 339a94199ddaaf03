import {
  bindingOf,
  callOf,
  canName,
  type expression,
  type t,
  type Template,
  type Transform,
} from "../../src/authoring.ts";
import { renameMember } from "./rename.ts";
import { eachVariable, invocationOf } from "./scope/frames.ts";
import { helperNamed, isBuiltInHelper } from "./scope/helpers.ts";
import { readKey } from "./scope/keys.ts";
import { isNewerTemplate } from "./scope/newer.ts";
import { readingsOf } from "./scope/reading.ts";
import { routeTo } from "./scope/route.ts";

/** Puts the arguments of `name a b` between parentheses, and leaves the arguments themselves to other edits. */
function parenthesize(
  template: Template,
  { callee, args, end }: expression.Helper,
  signs: readonly string[] = [],
): void {
  args.forEach((arg, index) => {
    const start = (args[index - 1] ?? callee).end;
    template.replace({ start, end: arg.start }, (index === 0 ? "(" : ", ") + (signs[index] ?? ""));
  });
  template.insert(end, ")");
}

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
