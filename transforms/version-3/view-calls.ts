import {
  callOf,
  code,
  constantString,
  isDiscarded,
  isFunction,
  isRepeatable,
  join,
  literalOf,
  memoize,
  soleValue,
  type Piece,
  type Project,
  type t,
} from "../../src/authoring.ts";
import { operand } from "../common/expressions.ts";
import { hasCompatModule, useHelper } from "../compat/index.ts";
import { canView } from "../compat/parts/retired/views.ts";
import { findings } from "./findings.ts";
import { useGlobalPart } from "./global-parts.ts";
import { STACHE } from "./locals.ts";
import { namespaceUsesIn, type NamespaceUse } from "./namespace-uses.ts";
import { calledAs, movedTo, packageAt, type Replacement } from "./replacements.ts";

/** The ids under which the project's scripts register templates. */
const registeredIds = memoize(({ scripts }: Project) => {
  const calls = scripts.flatMap((script) => [
    ...script.methodCalls("registerPartial").map(({ call }) => call),
    ...namespaceUsesIn(script).flatMap(({ name, node }) =>
      /^((view\.)?(mu)?stache|view\.(preload|registerView))$/.test(name) ? (callOf(node) ?? []) : [],
    ),
  ]);
  return new Set(calls.flatMap((call) => (call.arguments.length > 1 ? constantString(call.arguments[0]) : [])));
});

/** The ids of the pages' EJS templates. */
const ejsIds = memoize(({ files }: Project) => {
  const tags = files.flatMap(({ isPage, text }) => (isPage && text.match(/<script\b[^<>]*>/gi)) || []);
  const ejs = tags.filter((tag) => /\btype\s*=\s*["']?text\/(x-)?ejs/i.test(tag));
  return new Set(ejs.map((tag) => /\sid\s*=\s*["']?([^\s"'>]+)/i.exec(tag)?.[1]));
});

function rendererFor(use: NamespaceUse, view: t.Node): Piece | undefined {
  const { script } = use;
  const value = soleValue(view);
  if (value?.kind === "module" || (value?.kind === "result" && value.callee.name === "stache")) return operand(view);
  const written = constantString(view);
  const id = written?.replace(/^#/, "");
  if (id === undefined) return undefined;
  if (registeredIds(script.project).has(id)) return `${packageAt(use, STACHE)}.from(${script.quote(id)})`;
  if (id === written && /[./]/.test(id)) return undefined;
  return code`${packageAt(use, STACHE)}(document.getElementById(${id === written ? view : script.quote(id)}).innerHTML)`;
}

const hasEjs = memoize(({ files }: Project): boolean => files.some(({ text }) => /[./]ejs\b/.test(text)));

/** A URL without an extension meant EJS too. */
function mayBeEjs({ script }: NamespaceUse, view: t.Node): boolean {
  const name = constantString(view);
  return name === undefined ? hasEjs(script.project) : /[./]/.test(name) && !/\.(mu)?stache$/.test(name);
}

/** Has `canView` take the call. Returns whether it can. */
function callsHelper({ script, node }: NamespaceUse): boolean {
  if (!hasCompatModule(script)) return useGlobalPart(script, canView, "can.view = Object.assign(canView, can.view)");
  script.replace(node, useHelper(canView, node));
  return true;
}

/** `can.view(id)` and `can.view(id, data, helpers)`. */
export const view: Replacement = (use) => {
  const { script, node } = use;
  const call = callOf(node);
  const [template, ...rest] = call?.arguments ?? [];
  if (ejsIds(script.project).has(constantString(template)?.replace(/^#/, "") ?? ""))
    return script.report(node, findings.removedApi, { name: "EJS" });
  const waits = rest.length > 2 || rest.some((one) => isFunction(literalOf(one)) || soleValue(one)?.kind === "promise");
  const renderer = template && !waits ? rendererFor(use, template) : undefined;
  if (call && renderer) script.replace(call, rest.length > 0 ? code`${renderer}(${join(rest, ", ")})` : renderer);
  else if (!template || mayBeEjs(use, template) || !callsHelper(use)) script.report(node, findings.viewUrl);
};

/** `can.view.preload(id, renderer)` and `can.stache(id, text)` register a template and return it. */
export const register = calledAs((use, [id, template], call) => {
  if (!id || !template || !(isDiscarded(call) || isRepeatable(id))) return undefined;
  const stache = packageAt(use, STACHE);
  const registration = code`${stache}.registerPartial(${id}, ${template})`;
  return isDiscarded(call) ? registration : code`(${registration}, ${stache}.from(${use.script.source(id)}))`;
});

export const stache: Replacement = (use) =>
  callOf(use.node)?.arguments.length === 2 ? register(use) : movedTo(STACHE)(use);
