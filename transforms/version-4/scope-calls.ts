import {
  code,
  constantString,
  literalOf,
  memberName,
  propertyNamed,
  scriptOf,
  stringValue,
  type Call,
  type t,
  type Transform,
} from "../../src/authoring.ts";
import { firstTime, renameMember } from "../common/members.ts";
import { addOptions } from "../common/options.ts";
import { scopeReadsIn } from "../common/scope-reads.ts";
import { FINDINGS } from "./findings.ts";
import { joinPath, readKey } from "./scope/keys.ts";
import { isNewerScript } from "./scope/newer.ts";

const SEARCH = "currentScopeOnly: false";

/** Lets a call that has no `find` form look in the outer contexts too. */
function addSearchOption({ arguments: [key, options] }: Call, at: t.Node): void {
  const script = scriptOf(at);
  const { bracePadding: pad } = script.style;
  if (propertyNamed(literalOf(options), "currentScopeOnly")) return;
  if (!options) return script.after(at, code`, {${pad}${SEARCH}${pad}}`);
  if (options.type !== "ObjectExpression")
    return script.report(at, FINDINGS.outerScope, { key: constantString(key) ?? "this key" });
  const last = options.properties.at(-1);
  if (last) addOptions(last, [SEARCH]);
  else script.replace(options, `{${pad}${SEARCH}${pad}}`);
}

export const scopeCalls: Transform = {
  name: "can-view-scope/find",
  version: 4,
  summary: "Helpers and view callbacks keep looking for a key in the outer contexts",
  script(script) {
    if (isNewerScript(script)) return;
    for (const { call, callee, key } of scopeReadsIn(script).filter(({ call }) => firstTime(call))) {
      const method = memberName(callee) ?? "";
      const { origin, up, prefix, path, isSpecial } = readKey(constantString(key) ?? "key", false);
      if (isSpecial && stringValue(key)) scriptOf(key).replace(key, scriptOf(key).quote(prefix + joinPath(path)));
      if (origin !== "search" || up > 0) continue;
      if (/^(get|peek)$/.test(method) || (method === "attr" && call.arguments.length === 1))
        renameMember(callee, "find");
      else if (/^(compute|computeData|read)$/.test(method)) addSearchOption(call, key);
    }
  },
};
