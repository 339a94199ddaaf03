import {
  bindingOf,
  canName,
  exportsOf,
  isCall,
  parentOf,
  scriptOf,
  stringValue,
  viewsOf,
  type CanClass,
  type t,
  type Template,
} from "../../../src/authoring.ts";
import { descendantsOf, projectOf, usesOfSetting } from "./class-facts.ts";

/** The variable that a node is the only use of, if it has one value. */
export function soleUseOf(node: t.Node): t.Node | undefined {
  const binding = bindingOf(node);
  if (!binding || binding.references.length !== 1 || binding.writes.length > 0) return undefined;
  const { module, file } = scriptOf(node);
  const isShared = module.format === "global" && !binding.scope.parent && !file.isPage;
  return isShared || exportsOf(binding.identifier).length > 0 ? undefined : parentOf(binding.identifier);
}

/** Whether nothing else holds the template, or the renderer, that an expression gives. */
function isUnshared(node: t.Node | null | undefined): boolean {
  if (!node) return false;
  if (isCall(node))
    return canName(node.callee) === "stache"
      ? isUnshared(node.arguments.at(-1))
      : scriptOf(node).source(node.callee) === "require";
  if (node.type !== "Identifier") return stringValue(node) !== undefined;
  const declaration = soleUseOf(node);
  return declaration?.type === "VariableDeclarator"
    ? isUnshared(declaration.init)
    : declaration?.type === "ImportDefaultSpecifier";
}

/** An element's view, if this run may edit it and no other code renders it. `renderer` is the expression for it. */
export function ownViewOf(type: CanClass, renderer: t.Node | undefined): Template | undefined {
  const [view, ...others] = viewsOf(type);
  if (!view || others.length > 0 || !isUnshared(renderer)) return undefined;
  const isInherited = type.parent !== undefined || descendantsOf(type).length > 0;
  if (isInherited || usesOfSetting(type, "view").length + usesOfSetting(type, "prototype").length > 0) return undefined;
  const hasOneUser = view.literal
    ? view.file === type.script.file
    : new Set(projectOf(type).graph.importersOf(view.file.path)).size === 1;
  return hasOneUser && view.canEdit({ start: 0, end: view.text.length }) ? view : undefined;
}
