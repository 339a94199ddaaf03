import {
  accessOf,
  assignmentTo,
  bindingOf,
  canName,
  code,
  contains,
  destinationsOf,
  isCall,
  isDiscarded,
  isFunction,
  literalOf,
  memberName,
  parentOf,
  templatesOf,
  valuesOf,
  type Call,
  type FindingKind,
  type Script,
  type t,
  type Transform,
} from "../../../src/authoring.ts";
import { callsOf, dropArguments, importsOf, isBare, referencesTo, release } from "../../common/references.ts";

export const nodeListInUse: FindingKind = {
  id: "node-list",
  message: "CanJS 6 has no node lists. Clean up in domMutate.onNodeDisconnected(element, callback), and remove {what}.",
};

const NAMES = ["nodeList", "nodeLists"];
const member = (name: string): string[] => NAMES.map((owner) => `${owner}.${name}`);
const ownStatement = (node: t.Node): t.Node | undefined => (isDiscarded(node) ? parentOf(node) : undefined);

/** Where a call of can-view-live took its parent node and its node list. */
const LIVE_ARGUMENTS = [
  ["viewLive.html", 2],
  ["viewLive.text", 2],
  ["viewLive.list", 4],
] as const;

/** Takes the arguments out of can-view-live's calls, and returns them. */
function dropLiveArguments(script: Script): t.Node[] {
  return LIVE_ARGUMENTS.flatMap(([name, first]) =>
    callsOf(script, name).flatMap((call) => {
      const [parent, list] = call.arguments.slice(first);
      if (!parent) return [];
      const isOld =
        list !== undefined || /parent/i.test(memberName(parent) ?? script.source(parent).split(/\W/)[0] ?? "");
      if (!isOld) return [];
      // CanJS 6 takes the options of `html` in the parent's place.
      const end = name === "viewLive.html" && literalOf(list)?.type === "ObjectExpression" ? first + 1 : first + 2;
      dropArguments(call, first, end);
      return call.arguments.slice(first, end);
    }),
  );
}

/** The call of a renderer to which a node is given last, after the data. */
function rendererCall(node: t.Node): Call | undefined {
  const call = parentOf(node);
  if (!isCall(call) || call.arguments.length < 2 || call.arguments.at(-1) !== node) return undefined;
  const isRenderer =
    /^(subtemplate|fn|inverse)$/.test(memberName(call.callee) ?? "") || templatesOf(call.callee).length > 0;
  return isRenderer ? call : undefined;
}

/** The statement that only keeps a node list up to date. */
function upkeepOf(use: t.Node): t.Node | undefined {
  const access = accessOf(use);
  const label = access && memberName(access) === "expression" ? assignmentTo(access) : undefined;
  const call = parentOf(use);
  const isUpdate = isCall(call) && call.arguments[0] === use && member("update").includes(canName(call.callee) ?? "");
  return label ? ownStatement(label) : isUpdate ? ownStatement(call) : undefined;
}

/** Rewrites one `register`, and returns the code that goes with it. */
function replaceRegistration(script: Script, call: Call, dropped: readonly t.Node[]): t.Node[] {
  const [nodes, callback] = call.arguments;
  const hasCallback = callback !== undefined && valuesOf(callback).length > 0;
  const element = nodes?.type === "ArrayExpression" && nodes.elements.length === 1 ? nodes.elements[0] : undefined;
  const declarator = parentOf(call);
  const variable =
    declarator?.type === "VariableDeclarator" && script.statements.canReplace(declarator) ? declarator : undefined;
  const statement = ownStatement(call);
  const binding = bindingOf(variable?.id);
  const uses = (binding?.references ?? []).filter((use) => !dropped.includes(use));
  if (!(statement ?? binding) || (hasCallback && (!element || element.type === "SpreadElement"))) return [];
  if (binding?.writes.length || !uses.every((use) => upkeepOf(use) ?? rendererCall(use))) return [];

  const upkeep = uses.flatMap((use) => upkeepOf(use) ?? []);
  for (const one of upkeep) script.statements.remove(one);
  for (const render of uses.flatMap((use) => (upkeepOf(use) ? [] : (rendererCall(use) ?? []))))
    dropArguments(render, render.arguments.length - 1);
  const listen =
    hasCallback && element
      ? code`${script.imports.use("domMutate", call)}.onNodeDisconnected(${element}, ${callback})`
      : undefined;
  if (variable) script.statements.replaceDeclarator(variable, listen && code`${listen}${script.style.semi}`);
  else if (listen) script.replace(call, listen);
  else if (statement) script.statements.remove(statement);
  return [...upkeep, call.callee, ...call.arguments.slice(2)];
}

const CALLBACK_TAKERS = /^(viewCallbacks|view\.callbacks)\.(tag|attr)$|^stache\.(registerHelper|addLiveHelper)$/;

/** The node lists that CanJS handed to a callback of a tag, an attribute or a helper. */
const givenLists = (script: Script): t.Node[] =>
  [...script.members("parentNodeList"), ...script.members("nodeList")].filter((read) => {
    const callback = parentOf(bindingOf(read.object)?.identifier);
    const takes = (use: t.Node): boolean => {
      const call = parentOf(use);
      return isCall(call) && CALLBACK_TAKERS.test(canName(call.callee) ?? "");
    };
    return isFunction(callback) && destinationsOf(callback).some(takes);
  });

export const nodeLists: Transform = {
  name: "can-view-nodelist/remove",
  version: 6,
  summary: "Removes node lists, and turns their teardown callbacks into domMutate.onNodeDisconnected",
  script(script) {
    const dropped = dropLiveArguments(script);
    const gone = [
      ...dropped,
      ...callsOf(script, ...member("register")).flatMap((call) =>
        script.isIgnored(call) ? [] : replaceRegistration(script, call, dropped),
      ),
    ];
    const survives = (node: t.Node): boolean => !gone.some((range) => contains(range, node));
    for (const read of givenLists(script).filter(survives)) {
      const render = rendererCall(read);
      if (render) dropArguments(render, render.arguments.length - 1);
      else script.report(read, nodeListInUse, { what: script.source(read) });
    }
    for (const reference of referencesTo(script, ...NAMES)) {
      release(reference);
      if (survives(reference)) script.report(reference, nodeListInUse, { what: "can-view-nodelist" });
    }
    for (const record of script.imports.ofCan) {
      for (const { local } of record.names) if (canName(local) === "nodeList") release(local);
    }
    for (const record of importsOf(script, "can-view-nodelist")) if (isBare(record)) script.imports.remove(record);
  },
};
