import {
  classesIn,
  classesOf,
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
  type Member,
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

const shortened = (name: string): string => name.slice(name.lastIndexOf(".") + 1);

/** What 2.3 made of a class's name, and CanJS 3 does not. */
const NAME_STATICS: Record<string, (name: string) => string> = {
  fullName: (name) => name,
  _fullName: underscore,
  _shortName: (name) => underscore(shortened(name)),
};

/** Which of its names the project reads from a class. */
const readNames = memoize(({ scripts }: Project) => {
  const isOfClass = ({ object }: Member): boolean =>
    memberName(object) === "constructor" || classesOf(object, "class").length > 0;
  const isRead = (key: string): boolean => scripts.some((script) => script.members(key).some(isOfClass));
  return new Set([...Object.keys(NAME_STATICS), "shortName"].filter(isRead));
});

function keepNames(type: CanClass, name: string): void {
  const script = scriptOf(type.node);
  const read = readNames(script.project);
  if (type.nameArgument && name.includes(".") && read.has("shortName"))
    script.replace(type.nameArgument, script.quote(shortened(name)));
  const statics = Object.entries(NAME_STATICS).flatMap(([key, valueOf]): [string, string][] =>
    read.has(key) && !type.statics.named.has(key) ? [[key, valueOf(name)]] : [],
  );
  // A named control gave its element a CSS class such as `app_tab_list`; CanJS 3 would use `TabList`.
  if (type.family === "control" && !type.staticMember("pluginName")) statics.push(["pluginName", underscore(name)]);
  addStatics(type, statics);
}

function addStatics(type: CanClass, entries: readonly [string, string][]): void {
  const { staticsArgument: statics, bodyArgument: body } = type;
  const script = scriptOf(type.node);
  if (entries.length === 0 || !body) return;
  const property = entries.map(([key, value]) => `${key}: ${script.quote(value)}`).join(", ");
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
      keepNames(type, name);
    }
  },
};
