import {
  accessOf,
  assignmentTo,
  bindingOf,
  callOf,
  classesOf,
  code,
  externalOf,
  isCall,
  globalName,
  isMember,
  memberName,
  membershipsOf,
  parentOf,
  scriptOf,
  soleValue,
  startOf,
  type CanClass,
  type External,
  type t,
} from "../../src/authoring.ts";
import { firstTime } from "../common/members.ts";
import { isVersion2Class } from "./era.ts";
import { handlersOf, isOnElement } from "./handlers.ts";
import { jQueryAt } from "./locals.ts";

/** No element has these methods, and a custom element hardly would. */
const JQUERY_METHOD =
  /^((add|remove|toggle|has)Class|val|html|css|find|attr|removeAttr|prop|parents?|siblings|appendTo|fade(In|Out|To)|slide(Up|Down|Toggle)|(outer|inner)(Width|Height))$/;
const DOM_MEMBER =
  /^(value|checked|classList|className|dataset|style|(get|set|remove|has)Attribute|querySelector(All)?|getElements?By\w+|(inner|outer)(HTML|Text)|textContent|(append|remove|replace)Child|(add|remove)EventListener|dispatchEvent|parent(Node|Element)|(first|last)(Element)?Child|childNodes|(tag|node)Name|ownerDocument|getBoundingClientRect|files)$/;
const TRAVERSAL =
  /^(find|children|parents?|closest|siblings|next|prev|first|last|eq|filter|not|appendTo|prependTo|(add|remove)Class)$/;

/** jQuery's own function, and none of its members. */
const isDollar = (value: External): boolean =>
  value.module === "jquery" ? value.path.length === 0 : /^(\$|jQuery)$/.test(globalName(value) ?? value.name ?? "");

/** How an expression is treated: as a jQuery object, as an element, as either, or in a way that does not tell. */
export type Treatment = "jquery" | "element" | "either" | "unknown";

export function treatmentOf(node: t.Node): Treatment {
  const parent = parentOf(node);
  const access = accessOf(node);
  const name = memberName(access) ?? "";
  if (access && callOf(access) && JQUERY_METHOD.test(name)) return "jquery";
  if (DOM_MEMBER.test(name)) return "element";
  const callee = isCall(parent) && parent.arguments[0] === node ? externalOf(parent.callee) : undefined;
  if (callee && (isDollar(callee) || /^(viewModel|scope)$/.test(callee.name ?? ""))) return "either";
  const isTested =
    /^(Unary|Logical)Expression$|^IfStatement$/.test(parent?.type ?? "") &&
    !(parent?.type === "LogicalExpression" && parent.right === node);
  return isTested || assignmentTo(node) ? "either" : "unknown";
}

/** The controls and components whose `element` an expression is. */
export const elementOwners = (node: t.Node): CanClass[] =>
  isMember(node) && memberName(node) === "element"
    ? [
        ...classesOf(node.object, "events"),
        ...classesOf(node.object, "instance").filter(({ family }) => family === "control"),
      ]
    : [];

function isHandlerElement(node: t.Node): boolean {
  const parameter = bindingOf(node)?.identifier;
  const fn = parentOf(parameter);
  if (!fn || !("params" in fn) || fn.params[0] !== parameter) return false;
  const types = membershipsOf(fn).flatMap(({ self }) =>
    "type" in self && isVersion2Class(self.type) ? self.type : [],
  );
  return types.flatMap(handlersOf).some((handler) => handler.fn === fn && isOnElement(handler));
}

/** Whether an expression was a jQuery object in CanJS 2.3, and so is one once its element is wrapped. */
export function isJQueryObject(node: t.Node): boolean {
  if (isCall(node) && isMember(node.callee) && isJQueryObject(node.callee.object))
    return TRAVERSAL.test(memberName(node.callee) ?? "");
  if (elementOwners(node).some(isVersion2Class) || isHandlerElement(node)) return true;
  const value = soleValue(node);
  if (value?.kind === "result" && isDollar(value.callee)) return true;
  const declarator = parentOf(bindingOf(node)?.identifier);
  const init =
    declarator?.type === "VariableDeclarator" && bindingOf(node)?.writes.length === 0 ? declarator.init : undefined;
  return !!init && (init.end ?? 0) <= startOf(node) && isJQueryObject(init);
}

const FINDS_ELEMENT = /^(querySelector|getElementById|createElement|appendChild)$/;

/** Whether the way in which an expression is made or used shows it to be a bare element. */
export function isElement(node: t.Node): boolean {
  const binding = bindingOf(node);
  const declarator = parentOf(binding?.identifier);
  const origin = declarator?.type === "VariableDeclarator" ? declarator.init : node;
  if (isCall(origin) && FINDS_ELEMENT.test(memberName(origin.callee) ?? "")) return true;
  // Of these members, `value` and `checked` may as well be a map's.
  const isDomUse = (use: t.Node): boolean =>
    treatmentOf(use) === "element" && !/^(value|checked)$/.test(memberName(accessOf(use)) ?? "");
  return binding?.references.some(isDomUse) ?? false;
}

export const wrap = (node: t.Node): void => {
  const script = scriptOf(node);
  script.replace(node, code`${jQueryAt(script, node)}(${node})`);
};

/** Whether a parameter is used as a jQuery object. `wasWrapped` says that CanJS 2.3 surely gave it one. */
export function needsWrapping(parameter: t.Node | undefined, wasWrapped: boolean): boolean {
  const binding = bindingOf(parameter);
  if (!binding) return false;
  const wrapsItself = binding.writes.some((write) => {
    const value = assignmentTo(write)?.right;
    return isCall(value) && bindingOf(value.arguments[0]) === binding;
  });
  const treatments = new Set(binding.references.map(treatmentOf));
  if (wrapsItself || treatments.has("element")) return false;
  return treatments.has("jquery") || (wasWrapped && treatments.has("unknown"));
}

/** Wraps a function's parameter: at its one use, or else on the function's first line. */
export function wrapParameter(fn: t.Function, parameter: t.Node): void {
  const binding = bindingOf(parameter);
  if (!binding || !firstTime(parameter)) return;
  const script = scriptOf(fn);
  const uses = binding.references.filter((use) => treatmentOf(use) !== "either");
  const first = fn.body.type === "BlockStatement" ? fn.body.body[0] : undefined;
  const isSimple = uses.length === 1 && binding.writes.length === 0 && uses.every((use) => accessOf(use));
  if (isSimple || !first) return uses.forEach(wrap);
  const assignment = `${binding.name} = ${jQueryAt(script, fn.body)}(${binding.name})`;
  const sharesLine = !script.source({ start: startOf(fn.body), end: startOf(first) }).includes("\n");
  const semi = /^[([`]/.test(script.source(first)) ? ";" : script.style.semi;
  if (sharesLine) script.before(first, `${assignment}; `);
  else script.statements.addBefore(first, assignment + semi);
}
