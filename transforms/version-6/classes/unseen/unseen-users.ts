import { posix } from "node:path";
import {
  classValuesIn,
  componentsNamed,
  doubtsOf,
  propertyValues,
  viewModelOf,
  type Act,
  type CanClass,
  type Doubt,
  type FindingKind,
} from "../../../../src/authoring.ts";
import { isLegacy } from "../core/kinds.ts";
import type { Plan } from "../core/plan.ts";
import type { Rule } from "../core/rule.ts";
import { itemClass, open, propClass } from "../data/flow.ts";
import { answerClassActs, answerInstanceActs } from "./old-calls.ts";

const UNFOLLOWED_IMPORT: FindingKind = {
  id: "unfollowed-import",
  message: "{class} is kept: {name}. Import it by a plain path, or name the alias in can-migrate's config file.",
};

const UNREAD_CODE: FindingKind = {
  id: "unread-code",
  message: "{class} is kept: {name}. Move that code into a script or template that parses.",
};

const PLACES: Record<Doubt["kind"], string> = {
  "unresolved-import": "which does not resolve",
  "computed-import": "which is computed",
  indirect: "in a way that cannot be followed",
  "unparsed-file": "which does not parse",
  "other-language": "which is in another language",
  markup: "whose markup cannot be read",
};

function inWords(act: Act): string {
  if (act === "new(options)") return "construct it with content or a scope";
  return act.startsWith(".") ? `use ${act} on it` : `listen to its ${act} event`;
}

function keepFor(plan: Plan, type: CanClass, { path, kind, specifier }: Doubt, deed: string): void {
  const file = posix.relative(plan.project.root, path);
  if (specifier === undefined) plan.keep(type, UNREAD_CODE, `${file}, ${PLACES[kind]}, may ${deed}`);
  else plan.keep(type, UNFOLLOWED_IMPORT, `${file} loads "${specifier}", ${PLACES[kind]}, and may ${deed}`);
}

/** The classes whose instances can be reached from those of others. */
function withParts(types: readonly CanClass[]): Set<CanClass> {
  const reached = new Set(types);
  for (const type of reached) {
    const names = type.lineage.flatMap((one) => [...one.members.named.keys()]);
    const parts =
      type.family === "component"
        ? [viewModelOf(type)]
        : [type.family === "list" ? itemClass(type) : undefined, ...names.map((name) => propClass(type, name))];
    for (const part of parts) if (part) reached.add(part);
  }
  return reached;
}

/** `Todo.List`, and the lists that `Todo.getList()` gives. */
const listsOf = (type: CanClass): CanClass[] =>
  classValuesIn(propertyValues(type.as("class"), "List", type.node)).map((value) => value.type);

function inspectDoubt(plan: Plan, doubt: Doubt): void {
  for (const tag of doubt.tags ?? []) {
    for (const component of componentsNamed(plan.project, tag).filter(isLegacy))
      keepFor(plan, component, doubt, `give <${tag}> children or bindings`);
  }
  const values = classValuesIn(doubt.values());
  if (values.length === 0) return;
  const named = values.filter(({ kind }) => kind === "class").map(({ type }) => type);
  const lists = named.flatMap(listsOf);
  const decide = (types: Iterable<CanClass>, answer: typeof answerClassActs): void => {
    for (const type of [...types].filter(isLegacy)) {
      const act = answer(plan, type, doubt);
      if (act) keepFor(plan, type, doubt, inWords(act));
    }
  };
  decide(doubt.does(".List") ? [...named, ...lists] : named, answerClassActs);
  const held = values.map(({ type }) => type);
  decide(withParts([...held, ...lists]), answerInstanceActs);
  for (const type of doubt.isLikely ? held : doubt.does("new") ? named : []) open(plan, type);
}

/** A user that we could not follow is served by the converted class, or the class is kept. */
export const unseenUsers: Rule = {
  findings: [UNFOLLOWED_IMPORT, UNREAD_CODE],
  project(plan) {
    for (const doubt of doubtsOf(plan.project)) inspectDoubt(plan, doubt);
  },
};
