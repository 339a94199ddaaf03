import {
  classesIn,
  code,
  constantString,
  globalPathOf,
  isDiscarded,
  isIdentifierName,
  literalOf,
  memberName,
  memoize,
  parentOf,
  scriptOf,
  startOf,
  statementOf,
  type CanClass,
  type Project,
  type Transform,
} from "../../src/authoring.ts";
import { holderOf } from "../common/expressions.ts";
import { isVersion2Class } from "./era.ts";

/** The globals that the project's code names. */
const usedGlobals = memoize(({ scripts }: Project) => {
  const names = scripts.flatMap((script) => [
    ...script.globals.keys(),
    ...(script.globals.get("window") ?? []).map((use) => memberName(parentOf(use))),
    ...(script.module.format === "global" ? (script.scopeAt(script.program).bindings?.keys() ?? []) : []),
  ]);
  return new Set(names);
});

function isAssignedTo({ node }: CanClass, name: string): boolean {
  const target = holderOf(node);
  return target !== undefined && globalPathOf(target) === name;
}

/** `made` holds the namespaces that earlier statements at the top of this script create. */
function assignGlobal(type: CanClass, name: string, made: Set<string>): void {
  const { node } = type;
  const script = scriptOf(node);
  const parts = name.split(".");
  const isRead = parts.length > 1 || isDiscarded(node) || usedGlobals(script.project).has(name);
  if (!isRead || !parts.every(isIdentifierName) || isAssignedTo(type, name)) return;
  const statement = statementOf(node);
  const isSure = parentOf(statement) === script.program;
  for (let length = 1; length < parts.length; length++) {
    const path = `window.${parts.slice(0, length).join(".")}`;
    if (!made.has(path)) script.statements.addBefore(statement, `${path} = ${path} || {}${script.style.semi}`);
    if (isSure) made.add(path);
  }
  if (isSure) made.add(`window.${name}`);
  const standsAlone =
    /^(ExpressionStatement|VariableDeclarator|ReturnStatement|ExportDefaultDeclaration|AssignmentExpression)$/.test(
      parentOf(node)?.type ?? "",
    );
  script.replace(node, standsAlone ? code`window.${name} = ${node}` : code`(window.${name} = ${node})`);
}

const underscore = (name: string): string =>
  name
    .replaceAll(".", "_")
    .replace(/([A-Z]+)([A-Z][a-z])/g, "$1_$2")
    .replace(/([a-z\d])([A-Z])/g, "$1_$2")
    .toLowerCase();

/** A named control gave its element a CSS class such as `app_tab_list`; CanJS 3 would use `TabList`. */
function keepCssClass(type: CanClass, name: string): void {
  const { staticsArgument: statics, bodyArgument: body } = type;
  const script = scriptOf(type.node);
  if (type.staticMember("pluginName") || !body) return;
  const property = `pluginName: ${script.quote(underscore(name))}`;
  const object = `{${script.style.bracePadding}${property}${script.style.bracePadding}}`;
  if (!statics) return script.insert(startOf(body), `${object}, `);
  if (statics.type !== "ObjectExpression") return;
  const [first] = statics.properties;
  if (!first) return script.replace(statics, object);
  const startsLine = script.source({ start: startOf(statics), end: startOf(first) }).includes("\n");
  script.insert(script.statements.startWithComments(first), startsLine ? code`${property},\n` : `${property}, `);
}

export const classNames: Transform = {
  name: "can-construct/names",
  version: 3,
  summary: "Assigns the global that a class's name made, and keeps a named control's CSS class",
  script(script) {
    const declared = script.module.format === "global" ? script.scopeAt(script.program).bindings?.values() : undefined;
    const made = new Set(
      [...(declared ?? [])]
        .filter(({ identifier }) => literalOf(identifier)?.type === "ObjectExpression")
        .map(({ name }) => `window.${name}`),
    );
    for (const type of classesIn(script)) {
      const name = constantString(type.nameArgument);
      if (!name || type.form !== "extend" || !isVersion2Class(type)) continue;
      assignGlobal(type, name, made);
      if (type.family === "control") keepCssClass(type, name);
    }
  },
};
