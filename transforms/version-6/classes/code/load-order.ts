// A definition read its names at once, when some had no value yet. A static getter would read them later.
import {
  assignmentTo,
  bindingOf,
  enclosingFunction,
  endOf,
  importOf,
  isMember,
  memberName,
  memoize,
  parentOf,
  scriptOf,
  soleValue,
  startOf,
  type ProjectFile,
  type Script,
  type t,
  type Value,
  valuesOf,
} from "../../../../src/authoring.ts";

const runsAfter = (later: t.Node, node: t.Node): boolean =>
  endOf(later) > startOf(node) && enclosingFunction(later) === enclosingFunction(node);

const assignmentsIn = (script: Script, owner: Value, name: string): t.Node[] =>
  script.members(name).flatMap((member) => (soleValue(member.object) === owner ? (assignmentTo(member) ?? []) : []));

/** As in `Todo.List`, where the statement that gives the class its list comes later. */
function isLaterStatic(node: t.MemberExpression | t.OptionalMemberExpression): boolean {
  const script = scriptOf(node);
  const name = memberName(node) ?? "";
  const owner = soleValue(node.object);
  if (owner?.kind !== "class" || owner.type.api !== "define" || owner.type.parent) return false;
  if (owner.type.script !== script || owner.type.statics.all.some((member) => member.name === name)) return false;
  const assignments = assignmentsIn(script, owner, name);
  return assignments.length > 0 && assignments.every((assignment) => runsAfter(assignment, node));
}

/** Whether a name is read before it gets its value. Where that did not throw, it was or became a `var`. */
export function isNotYetAssigned(node: t.Node): boolean {
  if (isMember(node)) return isLaterStatic(node);
  const binding = bindingOf(node);
  const declaration = parentOf(binding?.identifier);
  const givesValue = declaration?.type === "VariableDeclarator" ? declaration.init : binding?.kind === "class";
  return Boolean(givesValue) && binding?.writes.length === 0 && runsAfter(declaration as t.Node, node);
}

/** The files that run before one does. What it imports on demand is not among them. */
const loadedFirst = memoize((file: ProjectFile): ProjectFile[] => {
  const imports = file.scripts.flatMap(({ module }) => module.imports.filter(({ form }) => form !== "dynamic"));
  const loads = file.scripts.length > 0 ? imports : file.project.loadsOf(file);
  return loads.flatMap(({ specifier }) => file.project.resolve(file, specifier) ?? []);
});

const allLoadedFirst = memoize((file: ProjectFile): Set<ProjectFile> => {
  const reached = new Set(loadedFirst(file));
  for (const one of reached) for (const next of loadedFirst(one)) reached.add(next);
  return reached;
});

/** Whether a name comes from a module that in turn loads this one, and so may not have run yet. */
export function mayBeUnloaded(node: t.Node): boolean {
  if (isMember(node)) return mayBeUnloaded(node.object);
  const local = bindingOf(node)?.identifier;
  const record = local && importOf(local)?.record;
  if (!record || enclosingFunction(local) !== enclosingFunction(node)) return false;
  const { file, project } = scriptOf(node);
  const source = project.resolve(file, record.specifier);
  return source !== undefined && project.loads(source, file) && allLoadedFirst(source).has(file);
}

/** Whether a name is an export or a static that the project is not seen to have. A definition let that pass. */
export function isMissing(node: t.Node): boolean {
  const owner = isMember(node) ? soleValue(node.object) : undefined;
  const isImported = owner?.kind === "module" || bindingOf(node)?.kind === "import";
  if (isImported) return valuesOf(node).length === 0;
  const name = memberName(node);
  if (owner?.kind !== "class" || owner.type.api !== "define" || !name || owner.type.staticMember(name)) return false;
  const classes = owner.type.lineage.map((type) => type.as("class"));
  return !scriptOf(node).project.scripts.some((script) => classes.some((one) => assignmentsIn(script, one, name)[0]));
}
