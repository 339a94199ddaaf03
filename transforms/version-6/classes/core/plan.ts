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
import { isLegacy, isObservable, transformFor } from "./kinds.ts";
import type { Rule } from "./rule.ts";

/**
 * - `keep`: it stays on the legacy API, with a marker
 * - `wait`: it can be converted, but only together with files outside the selection
 * - `skip`: a comment or the choice of transforms leaves it out
 */
export type Fate = "convert" | "wait" | "skip" | "keep";

interface Reason {
  kind: FindingKind;
  details: Details;
  /** The class whose own reason keeps this one too. */
  origin?: CanClass;
  /** A marker in the code is itself the reason. */
  hasMarker?: boolean;
  /** It is reported once where its cause is, and not at each class. */
  isToldAtCause?: boolean;
}

/** What is decided about one class. What a subject knows of it is in that subject's `classFacts`. */
export interface ClassPlan {
  readonly type: CanClass;
  fate: Fate;
  /** Why it is kept, in the order found. */
  readonly reasons: Reason[];
  /** The class that it becomes a part of, and so is not written as one of its own. */
  foldedInto?: CanClass | undefined;
  /** The component in whose options it stands, and which declares it if that is converted too. */
  hoistedBy?: CanClass;
  /** A reason that holds only if it stays a class of its own. */
  reasonUnlessFolded?: Reason;
}

/** An edit or a finding outside a definition. Whether it is due is known once every fate is. */
interface Rewrite {
  /** The class whose transform makes it. */
  cause(): CanClass | undefined;
  apply(): void;
}

/** The fate of every legacy class of a project, and the edits that follow from it. */
export class Plan {
  readonly project: Project;
  readonly classes = new Map<CanClass, ClassPlan>();
  readonly rewrites = new Map<ProjectFile, Rewrite[]>();
  /** For each class, those that cannot be converted without it. */
  readonly dependents = new Map<CanClass, CanClass[]>();
  /** For each class, the files that it must change and this run may not write. */
  readonly blockers = new Map<CanClass, ProjectFile[]>();
  /** The classes whose definitions the rules have seen. */
  readonly inspected = new Set<CanClass>();
  private readonly rewritten = new Set<object>();
  private readonly componentRules: readonly Rule[];
  private readonly observableRules: readonly Rule[];

  constructor(project: Project, rules: readonly Rule[]) {
    this.project = project;
    this.componentRules = rules.filter(({ only }) => only !== "observables");
    this.observableRules = rules.filter(({ only }) => only !== "components");
  }

  rulesFor({ family }: CanClass): readonly Rule[] {
    return family === "component" ? this.componentRules : this.observableRules;
  }

  /** Shows a class's definition to the rules, once. The rule that finds an inline class calls it for that one. */
  inspect(type: CanClass): void {
    if (this.inspected.has(type)) return;
    this.inspected.add(type);
    this.of(type);
    if (type.form === "bare" && isObservable(type)) return;
    for (const rule of this.rulesFor(type)) rule.definition?.(this, type);
  }

  of(type: CanClass): ClassPlan {
    let plan = this.classes.get(type);
    if (!plan) this.classes.set(type, (plan = { type, fate: "convert", reasons: [] }));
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
  keep(type: CanClass, kind: FindingKind, name = ""): void {
    const plan = this.of(type);
    plan.fate = "keep";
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

  /** Plans a finding, which is due if one of the classes is converted. */
  report(node: t.Node, types: readonly CanClass[], kind: FindingKind, details?: Details): void {
    const script = scriptOf(node);
    this.whenConverted(script.file, types, () => script.report(node, kind, details));
  }

  whenConverted(file: ProjectFile, types: readonly CanClass[], apply: () => void): void {
    this.afterDeciding(file, () => types.find((type) => this.converts(type)), apply);
  }

  afterDeciding(file: ProjectFile, cause: Rewrite["cause"], apply: () => void): void {
    if (file.editable) append(this.rewrites, file, { cause, apply });
  }

  /** Makes edits in the name of the transform that converts a class. Without a class, they are not due. */
  editAs(type: CanClass | undefined, edit: () => void): void {
    if (!type) return;
    this.project.transform = transformFor(this.of(type).foldedInto ?? type);
    edit();
  }
}
