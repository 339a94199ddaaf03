import type * as t from "@babel/types";
import { scriptOf, type ParsedScript } from "../parsed/script.ts";
import {
  isCall,
  isClass,
  type Invocation,
  isMember,
  keyName,
  memberName,
  parentOf,
  startOf,
  stringValue,
  unwrap,
} from "../syntax/nodes.ts";
import { constantString, soleValue } from "./evaluate.ts";
import { readMembers, type Members } from "./members.ts";
import { memoize } from "../base/memoize.ts";
import type { LinkedProject } from "./project.ts";
import type { ClassRole, ClassValue, Value } from "./value.ts";

export type Family = "map" | "list" | "component" | "control" | "construct";

/** How its members are written. `class` is CanJS 6's class syntax; `simple-map` is a component's `viewModel: {…}`. */
export type Api = "define" | "can-map" | "simple-map" | "component" | "construct" | "class";

/**
 * - `extend`: `Base.extend(…)`, or `Base(…)`
 * - `class`: a class declaration or expression
 * - `inline`: an object or array that CanJS turns into a class, such as `ViewModel: {…}` or `[Todo]`
 * - `bare`: one `new DefineMap(…)` or the like, which stands for that instance alone
 */
export type Form = "extend" | "class" | "inline" | "bare";

export interface Base {
  /** Its name in `"can"`. */
  name: string;
  family: Family;
  api: Api;
}

const BASES = new Map(
  (
    [
      ["DefineMap", "map", "define"],
      ["DefineList", "list", "define"],
      ["CanMap", "map", "can-map"],
      ["CanList", "list", "can-map"],
      ["Model", "map", "can-map"],
      ["Model.List", "list", "can-map"],
      ["SimpleMap", "map", "simple-map"],
      ["Component", "component", "component"],
      ["Control", "control", "construct"],
      ["Construct", "construct", "construct"],
      ["ObservableObject", "map", "class"],
      ["ObservableArray", "list", "class"],
      ["StacheElement", "component", "class"],
    ] as const
  ).map(([name, family, api]): [string, Base] => [name, { name, family, api }]),
);

export const baseNamed = (name: string | undefined): Base | undefined => BASES.get(name ?? "");

/** The CanJS base class that a value is. */
export const baseOf = (value: Value | undefined): Base | undefined =>
  value?.kind === "external" ? baseNamed(value.name) : undefined;

interface Definition {
  form: Form;
  node: t.Node;
  base: Base;
  parent?: CanClass | undefined;
  owner?: CanClass;
  /** The expression that names what it extends. */
  superNode?: t.Node;
}

/** A class of the project that descends from one of CanJS's. */
export class CanClass {
  readonly form: Form;
  readonly node: t.Node;
  readonly script: ParsedScript;
  readonly base: Base;
  readonly family: Family;
  readonly api: Api;
  /** The project's own class that it extends. */
  readonly parent: CanClass | undefined;
  /** Itself, then its ancestors. */
  readonly lineage: readonly CanClass[];
  /** For an inline class: the class in whose definition it stands. */
  readonly owner: CanClass | undefined;
  readonly superNode: t.Node | undefined;
  /** The arguments of `extend`. */
  readonly nameArgument: t.Node | undefined;
  readonly staticsArgument: t.Node | undefined;
  readonly bodyArgument: t.Node | undefined;
  private readonly values: ClassValue[] = [];
  private ownMembers: Members | undefined;
  private ownStatics: Members | undefined;

  constructor({ form, node, base, parent, owner, superNode }: Definition) {
    this.form = form;
    this.node = node;
    this.script = scriptOf(node);
    this.base = base;
    this.family = base.family;
    // `Converted.extend({…})` is what a run that stopped halfway leaves: its members are still written the old way.
    const isUnfinished = form === "extend" && base.api === "class";
    this.api = !isUnfinished ? base.api : base.family === "component" ? "component" : "define";
    this.parent = parent;
    this.lineage = parent ? [this, ...parent.lineage] : [this];
    this.owner = owner;
    this.superNode = superNode;
    const given = form === "extend" && isCall(node) ? node.arguments.map(unwrap) : form === "inline" ? [node] : [];
    const [first] = given;
    if (
      first &&
      (given.length === 3 ||
        /^(StringLiteral|TemplateLiteral|BinaryExpression)$/.test(first.type) ||
        constantString(first) !== undefined)
    ) {
      this.nameArgument = given.shift();
    }
    this.bodyArgument = given.pop();
    this.staticsArgument = given.pop();
  }

  as(kind: ClassRole): ClassValue {
    for (const value of this.values) if (value.kind === kind) return value;
    const value = { kind, type: this };
    this.values.push(value);
    return value;
  }

  /** What its own definition gives its instances. For a component, these are its options. */
  get members(): Members {
    return (this.ownMembers ??= readMembers(this, false));
  }

  get statics(): Members {
    return (this.ownStatics ??= readMembers(this, true));
  }

  /** The nearest member with this name, inherited or not. */
  member(name: string): Members["all"][number] | undefined {
    return this.members.named.get(name) ?? this.parent?.member(name);
  }

  staticMember(name: string): Members["all"][number] | undefined {
    return this.statics.named.get(name) ?? this.parent?.staticMember(name);
  }

  /** What the code calls it, for messages. */
  get name(): string {
    const parent = parentOf(this.node);
    const holder =
      isClass(this.node) && this.node.id
        ? this.node.id
        : parent?.type === "VariableDeclarator"
          ? parent.id
          : parent?.type === "AssignmentExpression"
            ? parent.left
            : undefined;
    const written = holder && (holder.type === "Identifier" ? holder.name : this.script.source(holder));
    if (written && !/^(module\.)?exports\b/.test(written)) return written;
    return (
      stringValue(this.nameArgument) ??
      constantString(this.members.named.get("tag")?.value) ??
      keyName(parent) ??
      `this ${this.base.name}`
    );
  }
}

/** In `Todo.List = Todo.List.extend(…)`, which extends the list that each can-map class had: the `Todo`. */
export function impliedItemNode(node: t.Node, superNode: t.Node | undefined): t.Node | undefined {
  const assignment = parentOf(node);
  if (!isMember(superNode) || memberName(superNode) !== "List" || assignment?.type !== "AssignmentExpression")
    return undefined;
  const script = scriptOf(node);
  const item = script.source(assignment.left) === script.source(superNode) ? soleValue(superNode.object) : undefined;
  return item?.kind === "class" && item.type.base.name === "CanMap" ? superNode.object : undefined;
}

function descending(form: Form, node: t.Node, superNode: t.Node): CanClass | undefined {
  if (impliedItemNode(node, superNode))
    return new CanClass({ form, node, base: baseNamed("CanList") as Base, superNode });
  const value = soleValue(superNode);
  const parent = value?.kind === "class" ? value.type : undefined;
  const base = parent?.base ?? baseOf(value);
  return base && new CanClass({ form, node, base, parent, superNode });
}

function mayDefineClass(node: t.Node): boolean {
  if (!isCall(node)) return isClass(node) || node.type === "NewExpression";
  const name = node.callee.type === "Identifier" ? node.callee.name : (memberName(node.callee) ?? "");
  return name === "extend" || (/^[A-Z]/.test(name) && node.arguments.length > 0);
}

const definedClass = memoize((node: t.Node): CanClass | undefined => {
  if (isClass(node)) return node.superClass ? descending("class", node, node.superClass) : undefined;
  const { callee } = node as Invocation;
  if (node.type === "NewExpression") return baseOf(soleValue(callee)) && descending("bare", node, callee);
  return descending("extend", node, isMember(callee) && memberName(callee) === "extend" ? callee.object : callee);
});

/** The class that a node defines. */
export const classAt = (node: t.Node): CanClass | undefined => (mayDefineClass(node) ? definedClass(node) : undefined);

const inlineSlot = memoize<t.Node, { type?: CanClass }>(() => ({}));

/** The class that CanJS makes of an object or an array in the definition of `owner`. */
export const inlineClass = (node: t.Node, baseName: string, owner: CanClass): CanClass =>
  (inlineSlot(node).type ??= new CanClass({ form: "inline", node, base: baseNamed(baseName) as Base, owner }));

/** The classes that a script defines, in source order, without inline ones. */
export const classesIn = memoize((script: ParsedScript): CanClass[] =>
  [
    ...script.nodes("CallExpression"),
    ...script.nodes("NewExpression"),
    ...script.nodes("ClassDeclaration"),
    ...script.nodes("ClassExpression"),
  ]
    .map(classAt)
    .filter((type) => type !== undefined)
    .sort((a, b) => startOf(a.node) - startOf(b.node)),
);

export const classesOfProject = memoize((project: LinkedProject): CanClass[] => project.scripts.flatMap(classesIn));
