// Reads, and takes away, the code with which an element starts the Control of its events.
import {
  bindingOf,
  canName,
  contains,
  isMember,
  join,
  parentOf,
  scriptOf,
  type CanClass,
  type Piece,
  type t,
} from "../../../../src/authoring.ts";
import { canRemove, removeMember } from "../remove-member.ts";

export interface StartedControl {
  events: t.ObjectExpression;
  /** The statements that define, start and destroy it. */
  statements: t.Node[];
  /** `connected`, or `initialize`. */
  method: t.ClassMethod;
  /** It listens before the element is in the page. */
  isEarly: boolean;
  /** The method does nothing else. */
  isAlone: boolean;
  /** The declaration of the WeakSet that only this method uses. */
  guard?: t.Node | undefined;
}

/** Code without its spaces and semicolons, which the owner's formatter may have changed. */
const squeezed = (nodes: readonly t.Node[]): string =>
  nodes.map((node) => scriptOf(node).source(node).replace(/[\s;]/g, "")).join(";");

function definitionIn(statement: t.Node | undefined): { name: string; events: t.ObjectExpression } | undefined {
  const [declarator, ...others] = statement?.type === "VariableDeclaration" ? statement.declarations : [];
  const call = others.length === 0 ? declarator?.init : undefined;
  if (call?.type !== "CallExpression" || canName(call.callee) !== "Control.extend") return undefined;
  const [events, ...rest] = call.arguments;
  const binding = bindingOf(declarator?.id);
  const isPlain = events?.type === "ObjectExpression" && rest.length === 0 && binding?.references.length === 1;
  return isPlain ? { name: binding.name, events } : undefined;
}

/** A Control that some statements end with. */
function controlAtEnd(all: readonly t.Node[]): Pick<StartedControl, "events" | "statements"> | undefined {
  const index = all.findIndex((statement) => definitionIn(statement));
  const definition = definitionIn(all[index]);
  if (!definition) return undefined;
  const start = `new${definition.name.replaceAll("$", "\\$")}\\(this(,\\{viewModel:this,?\\})?\\)`;
  const rest = new RegExp(`^(${start}|const(?<name>\\w+)=${start};return\\(\\)=>\\k<name>\\.destroy\\(\\))$`);
  return rest.test(squeezed(all.slice(index + 1)))
    ? { events: definition.events, statements: all.slice(index) }
    : undefined;
}

function inConnected(method: t.ClassMethod): StartedControl | undefined {
  const control = controlAtEnd(method.body.body);
  return control?.statements.length === method.body.body.length
    ? { ...control, method, isEarly: false, isAlone: true }
    : undefined;
}

function inInitialize(method: t.ClassMethod): StartedControl | undefined {
  const once = method.body.body.at(-2);
  const block = once?.type === "IfStatement" && !once.alternate ? once.consequent : undefined;
  const control = block?.type === "BlockStatement" ? controlAtEnd(block.body) : undefined;
  if (!control || once?.type !== "IfStatement" || block?.type !== "BlockStatement") return undefined;
  const check = once.test.type === "UnaryExpression" ? once.test.argument : undefined;
  const started =
    check?.type === "CallExpression" && isMember(check.callee) ? bindingOf(check.callee.object) : undefined;
  const guard = parentOf(parentOf(started?.identifier));
  if (!started || !guard || squeezed([once.test]) !== `!${started.name}.has(this)`) return undefined;
  const others = [
    ...method.params,
    ...method.body.body.filter((one) => one !== once),
    ...block.body.slice(0, -2),
    guard,
  ];
  const isAlone =
    started.references.length === 2 &&
    parentOf(guard)?.type !== "ExportNamedDeclaration" &&
    squeezed(others).replace(/:any\b/, "") ===
      `props;super.initialize(props);returnthis;${started.name}.add(this);const${started.name}=newWeakSet()`;
  return { ...control, method, isEarly: true, isAlone, guard: isAlone ? guard : undefined };
}

export function startedControlOf(type: CanClass): StartedControl | undefined {
  const script = scriptOf(type.node);
  const [connected, initialize] = ["connected", "initialize"].map((name) => type.members.named.get(name)?.node);
  const control =
    (connected?.type === "ClassMethod" ? inConnected(connected) : undefined) ??
    (initialize?.type === "ClassMethod" ? inInitialize(initialize) : undefined);
  if (!control || !script.canEdit(control.events)) return undefined;
  const { method, events, isAlone, guard } = control;
  const hasComment = script.commentsIn(method).some((comment) => !contains(events, comment));
  return hasComment || (isAlone && !canRemove(method)) || (guard && !script.canEdit(guard)) ? undefined : control;
}

/** Takes a Control away. If its method goes with it, `members` take that place, and it returns true. */
export function removeControl(
  { method, statements, isAlone, guard }: StartedControl,
  members: readonly Piece[],
): boolean {
  const script = scriptOf(method);
  const { callee } = (statements[0] as t.VariableDeclaration).declarations[0]?.init as t.CallExpression;
  const imported = isMember(callee) ? bindingOf(callee.object) : undefined;
  if (imported) script.imports.removeIfUnused(imported);
  if (guard) script.statements.remove(guard);
  if (!isAlone) for (const statement of statements) script.statements.remove(statement);
  else if (members.length > 0) script.replace(method, join(members, "\n\n"));
  else removeMember(method);
  return isAlone;
}
