import {
  componentsRendering,
  keyName,
  memoize,
  scriptOf,
  viewModelOf,
  viewsOf,
  type CanClass,
  type expression,
  type FindingKind,
  type ProjectFile,
  type Template,
} from "../../../../../src/authoring.ts";
import { contextDepth, readsIn, stepsUp } from "../../code/template-reads.ts";
import { filesAround } from "../../core/neighbours.ts";
import type { Plan } from "../../core/plan.ts";
import type { Rule } from "../../core/rule.ts";
import { dataOf } from "../../data/flow.ts";
import { DOM_NAME, elementKeysOf } from "../dom/keys.ts";
import { isDomName, LIFECYCLE_NAMES, VITAL_DOM_NAMES } from "../dom/names.ts";
import { viewModelMember } from "../options/parts.ts";

const RENAMED_KEY: FindingKind = {
  id: "renamed-key",
  message: "An element has its own {name}, so the view now reads {name}Value. Give any such data that name.",
};

const keysInUse = memoize((files: readonly ProjectFile[]) => {
  const properties = files.flatMap(({ scripts }) => scripts.flatMap((script) => script.nodes("ObjectProperty")));
  return new Set(properties.map(keyName));
});

const reportedKeys = memoize<Template, Set<string>>(() => new Set());

/** A name that the element needs cannot be declared. If no code gives it a value, the view reads another one instead. */
function redirectRead(plan: Plan, component: CanClass, view: Template, lookup: expression.Lookup, name: string): void {
  const viewModel = viewModelOf(component);
  const sharers = componentsRendering(view);
  if (!viewModel || keysInUse(filesAround(plan, scriptOf(component.node).file)).has(name))
    return plan.keep(component, DOM_NAME, name);
  elementKeysOf(plan, component).redirected.add(name);
  plan.tie(sharers);
  plan.requireEdit([component], view.file, view.canEdit(lookup));
  if (sharers[0] !== component) return;
  plan.whenConverted(view.file, sharers, () => {
    view.insert(lookup.start + lookup.key.indexOf(name) + name.length, "Value");
    const isOpen = viewModel.lineage.some((type) => dataOf(plan, type).open);
    if (isOpen && !reportedKeys(view).has(name)) view.report(lookup, RENAMED_KEY, { name });
    reportedKeys(view).add(name);
  });
}

/** A key that the view-model lacks was undefined, or a global helper. On an element it may find the DOM's member. */
function inspectDomReads(plan: Plan, component: CanClass, view: Template): void {
  for (const { lookup, node, isCalled } of readsIn(view)) {
    const [, prefix, name = ""] =
      /^~?((?:\.\.\/)+(?:this\.)?|this\.|\.\/|scope\.(?:vm|top)\.)?(\w+)/.exec(lookup.key) ?? [];
    if ((!isDomName(name) && !LIFECYCLE_NAMES.has(name)) || viewModelMember(component, name)) continue;
    const isVariable =
      !prefix && new RegExp(`\\bfor\\s*\\(\\s*${name}\\s+of\\b|(\\blet\\s+|,\\s*)${name}\\s*=`).test(view.text);
    if (
      isVariable ||
      (!prefix?.startsWith("scope") && contextDepth(view, node, { countsPartials: false }) > stepsUp(lookup))
    )
      continue;
    if (isCalled && !prefix && lookup.key === name) {
      plan.requireEdit([component], view.file, view.canEdit(lookup));
      if (componentsRendering(view)[0] === component) {
        plan.whenConverted(view.file, componentsRendering(view), () => view.insert(lookup.start, "scope.helpers."));
      }
    } else if (VITAL_DOM_NAMES.has(name) || LIFECYCLE_NAMES.has(name))
      redirectRead(plan, component, view, lookup, name);
    else elementKeysOf(plan, component).undeclared.add(name);
  }
}

export const domReads: Rule = {
  only: "components",
  findings: [RENAMED_KEY],
  definition(plan, component) {
    for (const view of viewsOf(component)) inspectDomReads(plan, component, view);
  },
};
