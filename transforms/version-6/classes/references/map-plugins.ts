import { memoize, scriptOf, type CanClass, type ProjectFile } from "../../../../src/authoring.ts";
import { relatedFiles } from "../../../common/related.ts";
import type { Part } from "../../../compat/index.ts";
import { promisedLists, sortedLists } from "../../../compat/parts/retired/list-plugins.ts";
import { mapAttributes, mapSetters, mapValidations } from "../../../compat/parts/retired/map-plugins.ts";
import { appCalls } from "../../../compat/plugin-calls.ts";
import { classesAround } from "../core/neighbours.ts";
import { LEGACY_API } from "../core/reasons.ts";
import type { Rule } from "../core/rule.ts";

const VALIDATES = /^validates?(\w+Of)?$/;

/** Any can-map may hold the list in question, and a converted one would give it an ObservableArray. */
const LIST_PLUGINS: [helper: Part, sign: RegExp, name: string][] = [
  [sortedLists, /\bcomparator\b|\.sort\(["']/, "the sort plugin"],
  [promisedLists, /\bis(Pending|Resolved|Rejected)\b|\.(done|fail|always|then)\(/, "the promise plugin of lists"],
];

const listPluginsOf = memoize((files: ProjectFile[]): string[] => {
  const script = files.flatMap(({ scripts }) => scripts)[0];
  const isUsed = ([helper, sign]: (typeof LIST_PLUGINS)[number]): boolean =>
    script !== undefined && appCalls(script, helper) && files.some(({ text }) => sign.test(text));
  return LIST_PLUGINS.filter(isUsed).map(([, , name]) => name);
});

function pluginOfDefinition({ node, members, statics }: CanClass): string | undefined {
  const script = scriptOf(node);
  const setter = members.all.find(({ name = "", role }) => role === "method" && /^set[A-Z]/.test(name));
  if (setter && appCalls(script, mapSetters)) return `${setter.name} as a setter`;
  return statics.named.has("attributes") && appCalls(script, mapAttributes) ? "static attributes" : undefined;
}

/** The helpers that stand in for CanJS 2.3's plugins patch can-map and can-list, and no other class. */
export const mapPlugins: Rule = {
  only: "observables",
  definition(plan, type) {
    const plugin = type.api === "can-map" ? pluginOfDefinition(type) : undefined;
    if (plugin) plan.keep(type, LEGACY_API, plugin);
  },
  use(plan, use) {
    const { name = "", script } = use;
    const isPlugins = VALIDATES.test(name)
      ? appCalls(script, mapValidations)
      : name === "attributes" && appCalls(script, mapAttributes);
    if (isPlugins) for (const type of use.legacy("class")) plan.keep(type, LEGACY_API, `${type.name}.${name}`);
  },
  script(plan, { file }) {
    for (const name of listPluginsOf(relatedFiles(file)))
      for (const type of classesAround(plan, file)) if (type.api === "can-map") plan.keep(type, LEGACY_API, name);
  },
};
