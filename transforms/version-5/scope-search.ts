import { code, propertyNamed, scriptOf, stringValue, memberValue, type Transform } from "../../src/authoring.ts";
import { operand } from "../common/expressions.ts";
import { firstTime } from "../common/members.ts";
import { dropArguments } from "../common/references.ts";
import { scopeReadsIn } from "../common/scope-reads.ts";

export const scopeSearch: Transform = {
  name: "can-view-scope/search",
  version: 5,
  summary: "A scope's currentScopeOnly: false becomes scope/ before the key",
  script(script) {
    for (const { call, key } of scopeReadsIn(script)) {
      const options = call.arguments[1];
      const option = propertyNamed(options, "currentScopeOnly");
      const value = option && memberValue(option);
      if (value?.type !== "BooleanLiteral" || value.value || options?.type !== "ObjectExpression") continue;
      const owner = scriptOf(call);
      const written = stringValue(key);
      if (/^["'`]scope\//.test(owner.source(key)) || !firstTime(call)) continue;
      owner.replace(key, written ? owner.quote(`scope/${written}`) : code`${owner.quote("scope/")} + ${operand(key)}`);
      if (options.properties.length === 1) dropArguments(call, 1);
    }
  },
};
