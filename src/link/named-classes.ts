import type * as t from "@babel/types";
import { scriptOf } from "../parsed/script.ts";
import { bindingOf, isMember, memberName, stringValue } from "../syntax/nodes.ts";
import { append } from "../base/search.ts";
import { classAt, type CanClass } from "./classes.ts";
import { memoize } from "../base/memoize.ts";
import { projectOf, type LinkedProject } from "./project.ts";

/** The calls that look like `Base.extend("App.Todo", {…})`, by that name. */
const namedCalls = memoize((project: LinkedProject) => {
  const calls = new Map<string, t.Node[]>();
  for (const call of project.scripts.flatMap((script) => script.nodes("CallExpression"))) {
    const name = stringValue(call.arguments[0]);
    if (name && /^[\w$.]+$/.test(name) && call.arguments[1]?.type === "ObjectExpression") append(calls, name, call);
  }
  return calls;
});

/** The path from `window` that an expression spells, such as `App.Todo`. */
export function globalPathOf(node: t.Node): string | undefined {
  if (isMember(node)) {
    const [owner, name] = [globalPathOf(node.object), memberName(node)];
    return owner && name && (owner === "window" ? name : `${owner}.${name}`);
  }
  if (node.type !== "Identifier") return undefined;
  const [binding, script] = [bindingOf(node), scriptOf(node)];
  const isGlobal =
    !binding || (script.module.format === "global" && script.lookUp(node.name, script.program) === binding);
  return isGlobal ? node.name : undefined;
}

/** The class that an expression names in CanJS 2.3, where the name given to `extend` becomes a global. */
export function namedClassAt(node: t.Node): CanClass | undefined {
  const { file } = scriptOf(node);
  const project = projectOf(file);
  if (project.version !== 3 || (node.type !== "Identifier" && !isMember(node))) return undefined;
  const calls = namedCalls(project).get(globalPathOf(node) ?? "");
  const call = calls?.find((one) => scriptOf(one).file === file) ?? calls?.find((one) => !scriptOf(one).file.isPage);
  return call && classAt(call);
}
