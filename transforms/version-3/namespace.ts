import {
  assignmentTo,
  bindingOf,
  canonicalModule,
  isCall,
  isDiscarded,
  isFunction,
  isNamespaceModule,
  memoize,
  parentOf,
  type ModuleImport,
  type Project,
  type Script,
} from "../../src/authoring.ts";
import { isLaterName } from "./era.ts";
import { findings, notices } from "./findings.ts";
import { staysOnGlobal } from "./locals.ts";
import { MOVES, oldPathIn } from "./module-table.ts";
import { rowFor } from "./namespace-table.ts";
import { namespaceUsesIn, type NamespaceUse } from "./namespace-uses.ts";
import { isReplaced, packageTransform } from "./packages.ts";
import { isPortedPlugin } from "./plugins.ts";
import { reportRemoved } from "./replacements.ts";

/** What the project itself adds to the `can` object. */
const ownNames = memoize(
  ({ scripts }: Project) =>
    new Set(
      scripts
        .flatMap(namespaceUsesIn)
        .flatMap(({ name, node }) => (assignmentTo(node) && !name.includes(".") ? name : [])),
    ),
);

/** Whether the object is only tested for, or handed to a wrapper function whose uses of it we see. */
function isHarmless({ root }: NamespaceUse): boolean {
  const parent = parentOf(root);
  if (isCall(parent) && isFunction(parent.callee))
    return bindingOf(parent.callee.params[parent.arguments.findIndex((one) => one === root)])?.name === "can";
  const isAlias = parent?.type === "VariableDeclarator" && bindingOf(parent.id)?.name === "can";
  const isDefaulted = parent?.type === "LogicalExpression" && parent.left === root;
  return (
    isAlias ||
    isDefaulted ||
    assignmentTo(root) !== undefined ||
    parent?.type === "UnaryExpression" ||
    parent?.type === "IfStatement"
  );
}

function reportLeftover(use: NamespaceUse): void {
  const { script, name, node } = use;
  if (name === "") {
    if (!isHarmless(use) && !staysOnGlobal(script)) script.report(node, findings.namespaceValue);
  } else if (rowFor(name) ? assignmentTo(node) : !isLaterName(name) && !ownNames(script.project).has(name)) {
    reportRemoved(use);
  }
}

function dropImport(script: Script, record: ModuleImport): void {
  const { specifier, names, form, node, literal } = record;
  if (isPortedPlugin(script, record)) return;
  const path = oldPathIn(script, specifier);
  const isNamespace = isNamespaceModule(canonicalModule(specifier));
  if (path !== undefined && !MOVES.has(path))
    return script.report(literal, findings.removedApi, { name: `can/${path}` });
  const isUnneeded = path === undefined ? isNamespace : !MOVES.get(path)?.module;
  const isForEffect = names.length === 0 && (form === "import" || form === "amd" || isDiscarded(node));
  if (isForEffect && isUnneeded) return script.imports.remove(record);
  if (isForEffect || !isNamespace) return;
  const bindings = names.flatMap(({ local }) => bindingOf(local) ?? []);
  for (const binding of bindings) script.imports.removeIfUnused(binding);
  const stays = bindings.length === 0 || bindings.some(({ references }) => !references.every(isReplaced));
  if (path !== undefined && stays) script.imports.move(record, "can");
}

/** CanJS 2.3's modules also set the global, so a file that a module imports could use it. */
function reportGlobal(script: Script): void {
  const { project, file } = script;
  const [use] = namespaceUsesIn(script);
  const importers = project.graph.importersOf(file.path).flatMap((path) => project.fileAt(path)?.scripts ?? []);
  const isImported = importers.some(({ imports, module }) => imports.ofCan.length > 0 && module.format !== "global");
  if (use && isImported) script.report(use.root, findings.globalCan);
  else project.notices.add(notices.globalBuild);
}

export const namespace = packageTransform("can", (script) => {
  namespaceUsesIn(script).forEach(reportLeftover);
  for (const record of script.module.imports) dropImport(script, record);
  for (const literal of script.nodes("StringLiteral").filter(({ value }) => /^[%@]root(\.|$)/.test(value)))
    script.report(literal, findings.removedApi, { name: "A view-model's %root" });
  if (staysOnGlobal(script)) reportGlobal(script);
});
