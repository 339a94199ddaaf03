import {
  isCall,
  isJQuery,
  isMember,
  memberName,
  valuesOf,
  type Transform,
  type Value,
  type t,
} from "../../src/authoring.ts";
import { hasVersion2, isOnVersion2 } from "./era.ts";
import { findings } from "./findings.ts";
import { hasModelsOfPackage } from "./models.ts";

const DEFERRED_METHODS = ["done", "fail", "always", "pipe"];
const CHAINS = /^(then|done|fail|always|pipe|progress|promise|resolve|reject)$/;
const MODEL_REQUEST = /^(findAll|findOne|getList|save|destroy)$/;
const MAKES_DEFERRED = /^(Deferred|when|ajax|get|getJSON|getScript|post)\b/;

/** The expression that a chain such as `load().then(…).done(…)` starts from. */
function startOfChain(node: t.Node): t.Node {
  return isCall(node) && isMember(node.callee) && CHAINS.test(memberName(node.callee) ?? "")
    ? startOfChain(node.callee.object)
    : node;
}

function mayBeFromCan(value: Value): boolean {
  if (value.kind !== "result") return value.kind === "promise" || value.kind === "unknown";
  const { callee } = value;
  return callee.name !== undefined && !isJQuery(callee) && !MAKES_DEFERRED.test(callee.name);
}

export const promises: Transform = {
  name: "can-model/promises",
  version: 3,
  summary: "Reports jQuery's done and fail on what may now be a native promise",
  script(script) {
    if (!hasVersion2(script.project) || !hasModelsOfPackage(script.project)) return;
    for (const method of DEFERRED_METHODS) {
      for (const { call, callee } of script.methodCalls(method)) {
        const start = startOfChain(callee.object);
        const values = call.arguments.length > 0 ? valuesOf(start) : [];
        const isRequest = isCall(start) && MODEL_REQUEST.test(memberName(start.callee) ?? "");
        const isDoubtful = isOnVersion2(script) && method !== "pipe" && (isRequest || values.some(mayBeFromCan));
        if (isDoubtful || values.some(({ kind }) => kind === "promise"))
          script.report(callee.property, findings.nativePromise, { method });
      }
    }
  },
};
