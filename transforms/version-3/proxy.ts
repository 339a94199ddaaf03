import {
  classesOf,
  code,
  constantString,
  isRepeatable,
  join,
  literalOf,
  memoize,
  valuesOf,
  type Project,
  type Transform,
} from "../../src/authoring.ts";
import { hasCompatModule, useHelper } from "../compat/index.ts";
import { proxyOf } from "../compat/parts/retired/construct-plugins.ts";
import { hasVersion2 } from "./era.ts";
import { findings } from "./findings.ts";
import { staysOnGlobal } from "./locals.ts";
import { oldPathIn } from "./module-table.ts";
import { boundFunction } from "./replacements.ts";

const loadsPlugin = memoize(({ scripts }: Project) =>
  scripts.some((script) =>
    script.module.imports.some(({ specifier }) => oldPathIn(script, specifier) === "construct/proxy"),
  ),
);

export const proxy: Transform = {
  name: "can-construct/proxy",
  version: 3,
  summary: "Writes this.proxy(f) as f.bind(this)",
  script(script) {
    for (const { call, callee } of script.methodCalls("proxy")) {
      const { object } = callee;
      const types = classesOf(object, "instance", "class", "events");
      if (types.some((type) => type.api === "class" || type.member("proxy") || type.staticMember("proxy"))) continue;
      const isOwn = object.type === "ThisExpression";
      const mayBeOurs =
        loadsPlugin(script.project) && (isOwn || valuesOf(object).some(({ kind }) => kind === "unknown"));
      const hasPlugin = loadsPlugin(script.project) || (staysOnGlobal(script) && hasVersion2(script.project));
      if (types.length === 0 ? !mayBeOurs : !isOwn && !hasPlugin) continue;
      const [fn, ...rest] = call.arguments;
      const isChain = !fn || fn.type === "SpreadElement" || literalOf(fn)?.type === "ArrayExpression";
      if (isChain || types.length === 0 || !isRepeatable(object)) {
        if (hasCompatModule(script))
          script.replace(call, code`${useHelper(proxyOf, call)}(${join([object, ...call.arguments], ", ")})`);
        else script.report(call, findings.removedApi, { name: "The proxy() method" });
        continue;
      }
      const self = script.source(object);
      const method = constantString(fn);
      const bound =
        method === undefined
          ? boundFunction(fn, [object, ...rest], call)
          : code`${object}${script.access(method)}.bind(${join([self, ...rest], ", ")})`;
      script.replace(call, bound);
    }
  },
};
