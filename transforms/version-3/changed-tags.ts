import {
  canName,
  classesIn,
  constantString,
  keyName,
  literalOf,
  memoize,
  type Project,
  type Transform,
} from "../../src/authoring.ts";
import { isVersion2Template, isOnVersion2 } from "./era.ts";
import { findings } from "./findings.ts";

/** The helpers of CanJS 2.3 code that get their arguments as they come, computes included. */
const plainHelpers = memoize(({ scripts }: Project) => {
  const names = scripts.filter(isOnVersion2).flatMap((script) => {
    const registered = script.methodCalls("registerHelper").filter(({ callee }) => canName(callee) !== undefined);
    const options = classesIn(script).map((type) => literalOf(type.members.named.get("helpers")?.value));
    return [
      ...registered.map(({ call }) => constantString(call.arguments[0])),
      ...options.flatMap((helpers) => (helpers?.type === "ObjectExpression" ? helpers.properties.map(keyName) : [])),
    ];
  });
  return new Set(names);
});

export const changedTags: Transform = {
  name: "can-stache/changed-tags",
  version: 3,
  summary: "Reports helpers that are given the context, and partials that were loaded by URL",
  template(template) {
    const { project } = template.file;
    if (!isVersion2Template(template)) return;
    for (const { expression, node } of template.expressions) {
      const isPartial = node.kind === "mustache" && node.sigil === ">";
      if (isPartial && /^\S+\.(stache|mustache|ejs)$/.test(template.source(expression)))
        template.report(node, findings.viewUrl);
      if (expression.kind !== "helper" || !plainHelpers(project).has(expression.callee.key)) continue;
      const getsContext = expression.args.some(
        (argument) => argument.kind === "lookup" && /^(\.|this)$/.test(argument.key),
      );
      if (getsContext) template.report(expression, findings.helperContext, { name: expression.callee.key });
    }
  },
};
