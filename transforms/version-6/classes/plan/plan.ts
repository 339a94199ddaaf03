import {
  append,
  scriptOf,
  type CanClass,
  type Details,
  type FindingKind,
  type Project,
  type ProjectFile,
  type t,
} from "../../../../src/authoring.ts";
import { findingKind, type ReasonId } from "../findings.ts";
import type { ElementPlan } from "./element.ts";

/**
 * - `keep`: it stays on the legacy API, with a marker
 * - `wait`: it can be converted, but only together with files outside the selection
 * - `skip`: a comment or the choice of transforms leaves it out
 */
export type Fate = "convert" | "wait" | "skip" | "keep";

/** A legacy method that the new class defines, so that old calls still work. */
export type Answer = "replace" | "map" | "concat" | "get" | "item" | "splice" | "hasOwnKey";

export interface Reason {
  kind: FindingKind;
  details: Details;
}

/** What is known and decided about one legacy class. */
export class ClassPlan {
  readonly type: CanClass;
  fate: Fate = "convert";
  /** Why it is kept, in the order found. */
  readonly reasons: Reason[] = [];
  /** A reason that holds only if it stays a class of its own, and is not folded into an element. */
  reasonUnlessFolded: Reason | undefined;
  /** Data that we cannot see reaches it. */
  open = false;
  /** Query logic reads its schema. */
  queried = false;
  /** For a bare instance: objects or arrays get into it. */
  nests = false;
  /** Something listens to, or dispatches on, the class itself. */
  hasTypeEvents = false;
  /** An element takes its props and methods from it. */
  borrowed = false;
  /** As a view-model, it is passed to other code, which will get the element instead. */
  handsItselfOut = false;
  /** An element without `propertyDefaults` takes its props, so each needs a type of its own. */
  typesEachProp = false;
  /** Its keys are listed, so their order shows. */
  isListed = false;
  /** For a can-map: the code uses the `List` class that came with it. */
  impliesList = false;
  /** It is used as a type, and must take the elements that stand in for its instances. */
  acceptsElements = false;
  /** The element that it becomes a part of. */
  foldedInto: CanClass | undefined;
  element: ElementPlan | undefined;
  readonly subclasses: CanClass[] = [];
  /** The expressions that name the class. */
  readonly references: t.Node[] = [];
  /** What is assigned to each key, or passed for it. */
  readonly writes = new Map<string, t.Node[]>();
  /** Undeclared keys that are assigned with `=`, which a DefineMap left as plain properties. */
  readonly plainKeys = new Set<string>();
  /** Undeclared keys that are given through the constructor, `set` or `assign`, which made them props. */
  readonly dataKeys = new Set<string>();
  /** Every key that is given that way, declared or not. */
  readonly givenKeys = new Set<string>();
  /** Methods that are assigned to its prototype after the definition. */
  readonly lateMethods = new Set<string>();
  readonly answers = new Set<Answer>();

  constructor(type: CanClass) {
    this.type = type;
  }
}

/** An edit or a finding outside a definition. Whether it is due is known once every fate is. */
export interface Rewrite {
  /** The class whose transform makes it. */
  cause(): CanClass | undefined;
  apply(): void;
}

export const isLegacy = (type: CanClass): boolean =>
  type.api !== "class" &&
  type.api !== "construct" &&
  !type.base.name.startsWith("Model") &&
  (type.api !== "simple-map" || type.owner !== undefined);

/** The fate of every legacy class of a project, and the edits that follow from it. */
export class Plan {
  readonly project: Project;
  readonly classes = new Map<CanClass, ClassPlan>();
  readonly rewrites = new Map<ProjectFile, Rewrite[]>();
  /** For each class, those that cannot be converted without it. */
  readonly dependents = new Map<CanClass, CanClass[]>();
  /** For each class, the files that it must change and this run may not write. */
  readonly blockers = new Map<CanClass, ProjectFile[]>();
  private readonly rewritten = new Set<object>();

  constructor(project: Project) {
    this.project = project;
  }

  of(type: CanClass): ClassPlan {
    let plan = this.classes.get(type);
    if (!plan) this.classes.set(type, (plan = new ClassPlan(type)));
    return plan;
  }

  converts(type: CanClass): boolean {
    return isLegacy(type) && this.classes.get(type)?.fate === "convert";
  }

  /** Whether a class is a CanJS 6 class once this run is done. */
  isModern(type: CanClass): boolean {
    return type.api === "class" || this.converts(type);
  }

  /** Keeps a class on the legacy API. */
  keep(type: CanClass, id: ReasonId | FindingKind, name = ""): void {
    const plan = this.of(type);
    plan.fate = "keep";
    const kind = typeof id === "string" ? findingKind(id) : id;
    if (!plan.reasons.some((reason) => reason.kind.id === kind.id)) plan.reasons.push({ kind, details: { name } });
  }

  /** `dependent` is converted only if `type` is. */
  needs(dependent: CanClass, type: CanClass): void {
    if (dependent !== type && isLegacy(type) && isLegacy(dependent)) append(this.dependents, type, dependent);
  }

  /** All are converted, or none is. */
  tie(types: readonly CanClass[]): void {
    const [first, ...others] = types.filter(isLegacy);
    for (const other of others) {
      this.needs(other, first as CanClass);
      this.needs(first as CanClass, other);
    }
  }

  /** Converting the classes takes an edit in a file. If it cannot be made, they wait for it. */
  requireEdit(types: readonly CanClass[], file: ProjectFile, canEdit: boolean): void {
    if (!canEdit && !file.isDocument) for (const type of types) append(this.blockers, type, file);
  }

  /** Plans one edit of a node. Unless it suits the legacy classes too, its classes share one fate. */
  rewrite(node: t.Node, types: readonly CanClass[], apply: () => void, { suitsLegacy = false } = {}): void {
    if (types.length === 0 || this.rewritten.has(node)) return;
    this.rewritten.add(node);
    const script = scriptOf(node);
    if (!suitsLegacy) this.tie(types);
    this.requireEdit(types, script.file, script.canEdit(node));
    this.whenConverted(script.file, types, apply);
  }

  whenConverted(file: ProjectFile, types: readonly CanClass[], apply: () => void): void {
    this.afterDeciding(file, () => types.find((type) => this.converts(type)), apply);
  }

  afterDeciding(file: ProjectFile, cause: Rewrite["cause"], apply: () => void): void {
    if (file.editable) append(this.rewrites, file, { cause, apply });
  }
}
