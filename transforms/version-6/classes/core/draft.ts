import {
  classAt,
  code,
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
import { newMethod } from "../code/function-edits.ts";
import { mayBeUnloaded } from "../code/load-order.ts";
import { camelCase, platform } from "../code/names.ts";
import { isSettledVariable } from "../code/settled-variables.ts";
import { isConstantPath, isStable } from "../code/stable-expressions.ts";
import type { Plan } from "./plan.ts";

/** A static getter, or with `--class-fields` a static field. */
export const staticMember = ({ project, style }: Script, name: string, value: Piece): Piece =>
  project.options.classFields
    ? code`static ${name} = ${value}${style.semi}`
    : newMethod(`static get ${name}()`, code`return ${value}${style.semi}`);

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

  /** The expression for one of CanJS's symbols, such as `can.meta`. */
  symbol(name: string): string {
    return `${this.platform("Symbol")}.for(${this.script.quote(name)})`;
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

  addStatic(name: string, value: Piece, trivia?: Trivia): void {
    this.addMember(staticMember(this.script, name, value), trivia);
  }

  addAfter(statement: Piece, trivia?: Trivia): void {
    this.after.push({ piece: this.statement(statement), trivia });
  }

  /** Declares a constant in front of the class, named after the class and `purpose`. */
  hoist(purpose: string, value: Piece, trivia?: Trivia, why?: string): string {
    const name = this.script.freshName(camelCase(`${this.name} ${purpose}`));
    const declaration = this.statement(code`const ${name} = ${value}`);
    const piece = why ? code`// ${why}\n${declaration}` : declaration;
    this.before.push(withComments({ piece, trivia }));
    return name;
  }

  /** An expression for a static getter. A definition was evaluated once and at once, and a getter is neither. */
  evaluatedOnce(node: t.Node, purpose: string): Piece {
    if (mayBeUnloaded(node)) return this.hoist(purpose, node);
    const nested = classAt(node);
    const isHoistedClass = nested?.form === "extend" && this.plan.converts(nested);
    const usesThis = this.script.nodesIn(node, "ThisExpression").length > 0 && !isStable(node);
    // A subclass may get a getter for its props even so.
    const isEager = this.plan.project.options.classFields && !usesThis && !nested && !this.type.parent;
    return isStable(node) || isSettledVariable(node) || isConstantPath(node) || isHoistedClass || isEager
      ? node
      : this.hoist(purpose, node);
  }
}
