import {
  accessOf,
  bindingOf,
  connectionsIn,
  isCall,
  isFunction,
  isMember,
  keyName,
  literalOf,
  memberName,
  memoize,
  scriptOf,
  valuesOf,
  walkExpression,
  type FindingKind,
  type Project,
  type Script,
  type t,
  type Transform,
} from "../../src/authoring.ts";
import { isPastFour, isTemplatePastFour } from "../common/era.ts";
import { importsOf, referencesTo } from "../common/references.ts";

export const ajaxError: FindingKind = {
  id: "ajax-error",
  message:
    "A failed request now rejects with the parsed body of the response, not the XHR, so its status is lost. Read the body, or pass an error callback to ajax.",
};

const OF_XHR =
  /^(status|statusText|response|response(Text|JSON|XML|URL)|getResponseHeader|getAllResponseHeaders|readyState)$/;

const makesRequests = memoize((project: Project): boolean =>
  project.scripts.some(
    (script) =>
      referencesTo(script, "ajax").length + importsOf(script, "can-util/dom/ajax/ajax").length > 0 ||
      connectionsIn(script).some(({ factory }) => factory.startsWith("connect")),
  ),
);

/** Whose promise a chain of `then` and `catch` starts from. */
function originOf(promise: t.Node): "ajax" | "foreign" | "unknown" {
  const callee = isCall(promise) ? promise.callee : undefined;
  if (isMember(callee) && /^(then|catch|finally)$/.test(memberName(callee) ?? "")) return originOf(callee.object);
  const makers = valuesOf(promise).map((value) => (value.kind === "result" ? value.callee : undefined));
  if (makers.some((maker) => maker?.name === "ajax" || maker?.module === "can-util/dom/ajax/ajax")) return "ajax";
  const isForeign = (maker: (typeof makers)[number]): boolean =>
    maker !== undefined && maker.name === undefined && maker.path[0] !== "Promise";
  return makers.length > 0 && makers.every(isForeign) ? "foreign" : "unknown";
}

/** Where a handler treats its parameter as an XHR. If it is sure to be one, handing it on counts too. */
function xhrUse(parameter: t.Node | null | undefined, promises: readonly t.Node[]): t.Node | undefined {
  const origins = promises.map(originOf);
  if (!parameter || origins.every((origin) => origin === "foreign")) return undefined;
  if (parameter.type === "ObjectPattern") return parameter.properties.find((one) => OF_XHR.test(keyName(one) ?? ""));
  const uses = bindingOf(parameter)?.references ?? [];
  const read = uses.find((use) => OF_XHR.test(memberName(accessOf(use)) ?? ""));
  return read ?? (origins.includes("ajax") ? uses.find((use) => !accessOf(use)) : undefined);
}

/** Which argument of a method handles a failure. */
const HANDLER_AT = { catch: 0, then: 1, save: 1, destroy: 1 };

function xhrUses(script: Script): t.Node[] {
  const inCallbacks = Object.entries(HANDLER_AT).flatMap(([name, index]) =>
    script.methodCalls(name).flatMap(({ call, callee }) => {
      const handler = literalOf(call.arguments[index]);
      return isFunction(handler) ? (xhrUse(handler.params[0], [callee.object]) ?? []) : [];
    }),
  );
  const inClauses = script.nodes("TryStatement").flatMap(({ block, handler }) => {
    const awaited = script.nodesIn(block, "AwaitExpression").map(({ argument }) => argument);
    return xhrUse(handler?.param, awaited) ?? [];
  });
  return [...inCallbacks, ...inClauses];
}

export const ajaxErrors: Transform = {
  name: "can-ajax/errors",
  version: 5,
  summary: "Reports code that reads a failed request as an XHR",
  script(script) {
    if (!/\b(catch|then|save|destroy)\b/.test(script.text) || isPastFour(script) || !makesRequests(script.project))
      return;
    for (const use of xhrUses(script)) scriptOf(use).report(use, ajaxError);
  },
  template(template) {
    if (!template.text.includes("reason.") || isTemplatePastFour(template) || !makesRequests(template.file.project))
      return;
    for (const { expression } of template.expressions) {
      walkExpression(expression, (part) => {
        const name = part.kind === "lookup" ? /(?:^|\.)reason\.(\w+)/.exec(part.key)?.[1] : undefined;
        if (OF_XHR.test(name ?? "")) template.report(part, ajaxError);
      });
    }
  },
};
