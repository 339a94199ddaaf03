import {
  canName,
  classesIn,
  isDiscarded,
  literalOf,
  scriptOf,
  type Call,
  type Script,
  type t,
  type Transform,
  memoize,
  append,
  type Project,
} from "../../src/authoring.ts";
import { renameMember } from "../common/members.ts";
import { acrossApp } from "../common/related.ts";
import { useRepair } from "../compat/index.ts";
import { unserializedRouteData } from "../compat/parts/retired/route-data.ts";
import { FINDINGS } from "./findings.ts";

const registrations = (script: Script): Call[] =>
  script.nodes("CallExpression").filter((call) => call.arguments.length > 0 && canName(call.callee) === "route");

export const routeRegister: Transform = {
  name: "can-route/register",
  version: 4,
  summary: "route(…) becomes route.register(…)",
  script(script) {
    for (const call of registrations(script)) {
      // `route(a)(b)` and `route(a).ready()` need the old result, which the deprecated call still gives.
      const isChained = !isDiscarded(call) && /^\s*[.(]/.test(script.text.slice(call.end ?? 0, (call.end ?? 0) + 80));
      if (!isChained) script.after(call.callee, ".register");
    }
  },
};

const NEW_NAMES = { ready: "start", current: "isCurrent", matched: "currentRule" };

const mapsWithHiddenKeys = acrossApp((script) =>
  classesIn(script).filter(
    ({ api, node }) => api === "can-map" && /\bserialize["']?\s*:\s*false/.test(script.source(node)),
  ),
);

export const routeStart: Transform = {
  name: "can-route/start",
  version: 4,
  summary: "route.ready becomes route.start, current isCurrent, and matched currentRule",
  script(script) {
    for (const [name, newName] of Object.entries(NEW_NAMES)) {
      for (const member of script.members(name)) if (isRoute(member.object)) renameMember(member, newName);
    }
    const start = script.members("ready").find(({ object }) => isRoute(object));
    if (start && mapsWithHiddenKeys(script).length > 0) useRepair(unserializedRouteData, start);
  },
};

/** `route`, or a call of it, which gives it back. */
const isRoute = (node: t.Node): boolean =>
  canName(node) === "route" || (node.type === "CallExpression" && isRoute(node.callee));

/** The literal parts of a pattern, with `undefined` for each that the code does not show. */
function partsOfPattern(node: t.Node, depth = 0): (t.Node | undefined)[] {
  const literal = depth < 20 ? literalOf(node) : undefined;
  if (literal?.type === "BinaryExpression")
    return [literal.left, literal.right].flatMap((part) => partsOfPattern(part, depth + 1));
  if (literal?.type === "TemplateLiteral") return literal.quasis;
  return [literal?.type === "StringLiteral" ? literal : undefined];
}

const patterns = memoize((project: Project) => {
  const parts = new Map<Script, t.Node[]>();
  const unknown = new Map<Script, t.Node[]>();
  for (const script of project.scripts) {
    for (const call of script.nodes("CallExpression")) {
      const [pattern] = call.arguments;
      if (!pattern || !(isRoute(call.callee) || canName(call.callee) === "route.register")) continue;
      const found = partsOfPattern(pattern);
      for (const part of found) if (part) append(parts, scriptOf(part), part);
      if (isRoute(call.callee) && found.every((part) => !part)) append(unknown, script, pattern);
    }
  }
  return { parts, unknown };
});

export const routeTemplate: Transform = {
  name: "can-route/template",
  version: 4,
  summary: "A route's :name becomes {name}",
  script(script) {
    const { parts, unknown } = patterns(script.project);
    for (const part of new Set(parts.get(script))) {
      const written = script.source(part);
      const braced = written.replace(/:([\w.]+)/g, (_, name: string) => `{${name}}`);
      if (braced !== written)
        script.replace(part, part.type === "TemplateElement" ? braced.replaceAll("${", "\\${") : braced);
    }
    for (const pattern of unknown.get(script) ?? []) script.report(pattern, FINDINGS.routePattern);
  },
};
