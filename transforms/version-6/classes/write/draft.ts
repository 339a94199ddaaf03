import {
  bindingOf,
  classAt,
  code,
  isFunction,
  isMember,
  isPrimitive,
  join,
  scriptOf,
  withComments,
  type CanClass,
  type Entry,
  type Piece,
  type Script,
  type t,
  type Trivia,
} from "../../../../src/authoring.ts";
import { camelCase } from "../names.ts";
import type { Plan } from "../plan/plan.ts";
import { newMethod } from "./functions.ts";

/** A global of the platform, even where the script has given its name to something else. */
export const platform = (name: string, at: t.Node): string => (scriptOf(at).lookUp(name, at) ? `window.${name}` : name);

/** Whether an expression gives the same value whenever, and however often, it is evaluated. */
function isStable(node: t.Node): boolean {
  if (isPrimitive(node) || isFunction(node) || node.type === "RegExpLiteral") return true;
  switch (node.type) {
    case "Identifier":
      return !bindingOf(node)?.writes.length;
    case "BinaryExpression":
    case "LogicalExpression":
      return isStable(node.left) && isStable(node.right);
    case "TemplateLiteral":
      return node.expressions.every(isStable);
    case "ArrayExpression":
      return node.elements.every((element) => !element || isStable(element));
    case "ObjectExpression":
      return node.properties.every(
        (one) => one.type === "ObjectMethod" || (one.type === "ObjectProperty" && isStable(one.value)),
      );
    default:
      return false;
  }
}

/** Whether an expression is a path to a class or a constant, such as `Todo.List` or `Status.OPEN`. */
const isConstantPath = (node: t.Node): boolean =>
  isMember(node)
    ? !node.computed &&
      /^[A-Z]/.test((node.property as t.Identifier).name) &&
      (isStable(node.object) || isConstantPath(node.object))
    : false;

/** A class while it is written: its members, and the statements that must stand before and after it. */
export class Draft {
  readonly plan: Plan;
  readonly type: CanClass;
  readonly script: Script;
  /** Where it stands, which decides what each name means. */
  readonly at: t.Node;
  readonly name: string;
  readonly before: Piece[] = [];
  /** The comments of declarations that were moved into it. They go above its first member that follows. */
  readonly comments: Piece[] = [];
  readonly members: Entry[] = [];
  readonly after: Entry[] = [];

  constructor(plan: Plan, type: CanClass, name: string, at: t.Node = type.node) {
    this.plan = plan;
    this.type = type;
    this.script = scriptOf(at);
    this.at = at;
    this.name = name;
  }

  /** Something that `"can"` exports. */
  use(name: string): string {
    return this.script.imports.use(name, this.at);
  }

  platform(name: string): string {
    return platform(name, this.at);
  }

  statement(piece: Piece): Piece {
    return code`${piece}${this.script.style.semi}`;
  }

  returns(piece: Piece): Piece {
    return this.statement(code`return ${piece}`);
  }

  addMember(piece: Piece, trivia?: Trivia): void {
    this.members.push({ piece: join([...this.comments.splice(0), piece], "\n"), trivia });
  }

  /** A static getter, or with `--class-fields` a static field. */
  addStatic(name: string, value: Piece, trivia?: Trivia): void {
    const asField = this.plan.project.options.classFields;
    this.addMember(
      asField
        ? this.statement(code`static ${name} = ${value}`)
        : newMethod(`static get ${name}()`, this.returns(value)),
      trivia,
    );
  }

  addAfter(statement: Piece, trivia?: Trivia): void {
    this.after.push({ piece: this.statement(statement), trivia });
  }

  /** Declares a constant in front of the class, named after the class and `purpose`. */
  hoist(purpose: string, value: Piece, trivia?: Trivia): string {
    const name = this.script.freshName(camelCase(`${this.name} ${purpose}`));
    this.before.push(withComments({ piece: this.statement(code`const ${name} = ${value}`), trivia }));
    return name;
  }

  /** An expression for a static getter. A definition was evaluated once and at once, and a getter is neither. */
  evaluatedOnce(node: t.Node, purpose: string): Piece {
    const nested = classAt(node);
    const isHoistedClass = nested?.form === "extend" && this.plan.converts(nested);
    const usesThis = this.script.nodesIn(node, "ThisExpression").length > 0 && !isStable(node);
    const isEager = this.plan.project.options.classFields && !usesThis && !nested;
    return isStable(node) || isConstantPath(node) || isHoistedClass || isEager ? node : this.hoist(purpose, node);
  }
}
