import {
  block,
  code,
  endOf,
  isInStatementList,
  join,
  parentOf,
  returnsOf,
  scriptOf,
  startOf,
  type t,
} from "../../src/authoring.ts";
import { firstTime } from "../common/members.ts";
import { findings } from "./findings.ts";

// jQuery took a handler's `return false` for `preventDefault()` and `stopPropagation()`.

const falseResults = (fn: t.Function): t.Node[] =>
  returnsOf(fn).filter((result) => result.type === "BooleanLiteral" && !result.value);

/** The calls among those two that a function does not make yet. */
function missingCalls(fn: t.Function): string[] {
  const source = scriptOf(fn).source(fn.body);
  return ["preventDefault", "stopPropagation"].filter((method) => !source.includes(`.${method}(`));
}

export function reportReturnFalse(fn: t.Function): void {
  const effect = "returning false does not call preventDefault() and stopPropagation()";
  if (missingCalls(fn).length === 0) return;
  for (const result of falseResults(fn)) scriptOf(fn).report(result, findings.jQueryEvent, { effect });
}

/** The name of a function's last parameter among `wishes`, after adding those that it lacks. */
function lastParameter(fn: t.Function, wishes: readonly string[]): string | undefined {
  const script = scriptOf(fn);
  const given = fn.params[wishes.length - 1];
  if (given) return given.type === "Identifier" ? given.name : undefined;
  if (fn.type === "ArrowFunctionExpression" || fn.params.some(({ type }) => type === "RestElement")) return undefined;
  const words = new Set(script.source(fn).match(/[\w$]+/g));
  const names = wishes.slice(fn.params.length).map((wish) => (words.has(wish) ? script.freshName(wish) : wish));
  const last = fn.params.at(-1);
  if (last) script.insert(endOf(last), `, ${names.join(", ")}`);
  else script.insert(script.text.lastIndexOf(")", startOf(fn.body)), names.join(", "));
  return names.at(-1);
}

/**
 * Makes those calls before each `return false`. `parameters` names what the handler is given, the event last.
 * A method that other code may call without an event is `guarded`.
 */
export function rewriteReturnFalse(fn: t.Function, parameters: readonly string[], { guarded = false } = {}): void {
  const script = scriptOf(fn);
  const results = falseResults(fn);
  if (results.length === 0 || missingCalls(fn).length === 0 || !firstTime(fn.body)) return;
  const event = fn.body.type === "BlockStatement" ? lastParameter(fn, parameters) : undefined;
  if (!event) return reportReturnFalse(fn);
  const calls = ["preventDefault", "stopPropagation"].map((method) => `${event}.${method}()${script.style.semi}`);
  if (guarded) script.imports.newGlobals.add("Event");
  const stop = guarded ? code`if (${event} instanceof Event) ${block(calls)}` : join(calls, "\n");
  for (const statement of results.flatMap((result) => parentOf(result) ?? [])) {
    script.replace(statement, isInStatementList(statement) ? code`${stop}\n${statement}` : block([stop, statement]));
  }
}
