import type { Rule } from "../core/rule.ts";
import { onListCall } from "./list-use.ts";

export const missingListMethods: Rule = {
  use: onListCall(["attr", "items"], (list, _call, name) => {
    if (list.isList && !list.isCanList) list.keep(`.${name}()`);
  }),
};
