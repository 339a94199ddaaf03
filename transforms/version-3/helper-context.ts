// CanJS 2.3 gave a helper the item of a loop itself. Later releases give it a compute that holds the item.
import {
  accessOf,
  bindingOf,
  callOf,
  code,
  isCall,
  isFunction,
  memberName,
  parentOf,
  scriptOf,
  startOf,
  type t,
  type Transform,
} from "../../src/authoring.ts";
import { findings } from "./findings.ts";
import { plainHelpers, plainHelperUses } from "./helpers.ts";

function expectsCompute(use: t.Node): boolean {
  const parent = parentOf(use);
  return (
    callOf(use) !== undefined ||
    memberName(accessOf(use)) === "isComputed" ||
    (parent?.type === "UnaryExpression" && parent.operator === "typeof") ||
    (isCall(parent) && /\b(isFunction|resolve)$/.test(scriptOf(parent).source(parent.callee)))
  );
}

const unwrapped = new WeakSet<t.Node>();

/** Has a helper take the value out of one argument. Returns whether the helper is then ready for a compute. */
function unwrapArgument(helper: t.Node | undefined, position: number): boolean {
  if (!isFunction(helper)) return false;
  const script = scriptOf(helper);
  const { body, params } = helper;
  if (/\barguments\b/.test(script.source(helper)) || params.some(({ type }) => type === "RestElement")) return false;
  const parameter = params[position];
  if (!parameter || unwrapped.has(parameter)) return true;
  const binding = parameter.type === "Identifier" ? bindingOf(parameter) : undefined;
  if (!binding) return false;
  if (binding.references.length === 0 || binding.references.some(expectsCompute)) return true;
  if (!script.canEdit(helper) || body.extra?.parenthesized) return false;

  const { name } = binding;
  const { semi } = script.style;
  const statement = `if (${name} && ${name}.isComputed) ${name} = ${name}()`;
  const first = body.type === "BlockStatement" ? body.body[0] : undefined;
  if (body.type !== "BlockStatement") {
    // A second statement would need the same braces.
    if (params.some((other) => unwrapped.has(other))) return false;
    script.replace(body, code`{\n\t${statement + semi}\n\treturn ${body}${semi}\n}`);
  } else if (!first) return false;
  else if (!script.source({ start: startOf(body), end: startOf(first) }).includes("\n"))
    script.before(first, `${statement}; `);
  else script.statements.addBefore(first, statement + (/^[([`]/.test(script.source(first)) ? ";" : semi));
  unwrapped.add(parameter);
  return true;
}

export const helperContext: Transform = {
  name: "can-stache/helper-context",
  version: 3,
  summary: "Has a helper that is given the context take it out of its compute",
  template(template) {
    for (const use of plainHelperUses(template)) {
      const name = use.callee.key;
      const helpers = plainHelpers(template.file.project).get(name) ?? [];
      const areReady = use.args.flatMap((argument, position) =>
        argument.kind === "lookup" && /^(\.|this)$/.test(argument.key)
          ? helpers.map((helper) => unwrapArgument(helper, position))
          : [],
      );
      if (areReady.includes(false)) template.report(use, findings.helperContext, { name });
    }
  },
};
