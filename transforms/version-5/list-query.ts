import {
  block,
  classesIn,
  closest,
  code,
  connectionAt,
  connectionsIn,
  isCall,
  isRepeatable,
  memberName,
  propertyNamed,
  scriptOf,
  valuesOf,
  type CanClass,
  type FindingKind,
  type Script,
  type t,
  type Transform,
} from "../../src/authoring.ts";
import { holderOf } from "../common/expressions.ts";
import { renameKey, renameMember } from "../common/members.ts";

export const listSetDefinition: FindingKind = {
  id: "list-set-definition",
  message:
    'A list now holds its query under Symbol.for("can.listQuery"), which extend cannot define. Give this class a name, and define that symbol on its prototype.',
};

const OLD_KEY = "__listSet";
const RENAMED = { listSet: "listQuery", listSetProp: "listQueryProp" };

const isConnection = (node: t.Node): boolean =>
  valuesOf(node).some((value) => value.kind === "result" && isCall(value.call) && connectionAt(value.call));

const symbolIn = (script: Script): string => `Symbol.for(${script.quote("can.listQuery")})`;

const isBridge = (node: t.Node): node is t.CallExpression =>
  isCall(node) &&
  memberName(node.callee) === "defineProperty" &&
  scriptOf(node)
    .source(node.arguments[1] ?? node)
    .includes("can.listQuery");

/** `extend` drops symbols, so a class keeps its `__listSet`, and the symbol on its prototype leads there. */
function bridge(script: Script, type: CanClass, member: t.Node): void {
  const holder = holderOf(type.node);
  if (!holder || !isRepeatable(holder)) return script.report(member, listSetDefinition);
  const prototype = `${script.source(holder)}.prototype`;
  const isPrototype = (node: t.Node | undefined): boolean => node !== undefined && script.source(node) === prototype;
  if (script.methodCalls("defineProperty").some(({ call }) => isBridge(call) && isPrototype(call.arguments[0]))) return;
  const { semi, trailingComma } = script.style;
  const getter = code`get() {\n\treturn this.${OLD_KEY}${semi}\n}`;
  const setter = code`set(query) {\n\tthis.${OLD_KEY} = query${semi}\n}${trailingComma}`;
  const descriptor = block([getter, setter], ",\n");
  script.statements.addAfter(
    type.node,
    code`Object.defineProperty(${prototype}, ${symbolIn(script)}, ${descriptor})${semi}`,
  );
}

export const listQuery: Transform = {
  name: "can-connect/list-query",
  version: 5,
  summary: '__listSet becomes Symbol.for("can.listQuery"), and listSet becomes listQuery',
  script(script) {
    if (!script.text.includes("listSet")) return;
    for (const member of script.members(OLD_KEY).filter((one) => !closest(one, isBridge))) {
      const object = member.object.extra?.parenthesized ? code`(${member.object})` : member.object;
      script.replace(member, code`${object}${member.optional ? "?." : ""}[${symbolIn(script)}]`);
    }
    for (const type of classesIn(script)) {
      const member = type.members.named.get(OLD_KEY);
      if (member) bridge(script, type, member.node);
    }
    for (const [old, name] of Object.entries(RENAMED)) {
      for (const member of script.members(old)) if (isConnection(member.object)) renameMember(member, name);
      for (const { options } of connectionsIn(script)) {
        const option = propertyNamed(options, old);
        if (option && scriptOf(option) === script) renameKey(option, name);
      }
    }
  },
};
