import {
  accessOf,
  assignmentTo,
  canName,
  componentsRendering,
  constantString,
  definitionOf,
  isCall,
  keyName,
  literalOf,
  memberName,
  memoize,
  parentOf,
  propertyValue,
  typeNodeOf,
  viewModelOf,
  type Notice,
  type Project,
  type Script,
  type Template,
} from "../../../src/authoring.ts";
import { referencesTo } from "../../common/references.ts";
import { acrossApp } from "../../common/related.ts";
import { registrationsIn } from "../../common/routes.ts";
import { appHasPart } from "../../compat/index.ts";
import { removedLoops } from "../../compat/parts/live-views.ts";
import { hasIdleListener } from "./lifecycle-events.ts";

const commentNodes: Notice = {
  id: "comment-nodes",
  message:
    "Stache now puts comment nodes around sections. Code that reads firstChild, childNodes or innerHTML will see them.",
};

const forOfNumber: Notice = {
  id: "for-of-number",
  message: "{{#for(x of number)}} now repeats that many times. It used to show its {{else}} part.",
};

const eachOfMissingList: Notice = {
  id: "each-of-missing-list",
  message:
    "{{#each}} now throws when a list that was missing at first is replaced. Where a list arrives late from outside its component, loop with for(item of list).",
};

const unregisteredRouteKeys: Notice = {
  id: "unregistered-route-keys",
  message: "A key that is assigned to route.data now reaches the URL even if no rule names it.",
};

const idleListeners: Notice = {
  id: "idle-listeners",
  message: "Some code listens for inserted or removed, which nothing registers. As before, it never runs.",
};

export const notices: readonly Notice[] = [
  commentNodes,
  forOfNumber,
  eachOfMissingList,
  unregisteredRouteKeys,
  idleListeners,
];

const NODE_READS = [
  "firstChild",
  "lastChild",
  "childNodes",
  "nextSibling",
  "previousSibling",
  "innerHTML",
  "outerHTML",
];

const readsNodes = (script: Script): boolean =>
  NODE_READS.flatMap((name) => script.members(name)).some((read) => {
    const parent = parentOf(read);
    const isTemplateSource = isCall(parent) && canName(parent.callee) === "stache";
    return !assignmentTo(read) && !isTemplateSource;
  });

function loopsOverNumber(template: Template): boolean {
  if (!/\bof\s/.test(template.text)) return false;
  const isNumberProp = (name: string): boolean =>
    componentsRendering(template).some((component) => {
      const member = viewModelOf(component)?.member(name);
      const type = member && typeNodeOf(member);
      const initial = member && propertyValue(definitionOf(member), "default");
      return constantString(type) === "number" || initial?.type === "NumericLiteral";
    });
  return template.expressions.some(({ expression }) => {
    const list = expression.kind === "for-of" ? expression.list : undefined;
    if (list?.kind === "literal") return typeof list.value === "number";
    return list?.kind === "lookup" && (list.key.endsWith(".length") || isNumberProp(list.key.replace(/^this\./, "")));
  });
}

const hasUnrepairedEach = ({ text, file }: Template): boolean =>
  /\{\{-?#\s*each\b/.test(text) && !appHasPart(file, removedLoops);

const registeredKeys = acrossApp((script) =>
  registrationsIn(script).flatMap(({ arguments: [rule, given] }) => {
    const defaults = literalOf(given);
    return [
      ...(constantString(rule)?.match(/(?<=[{:])[\w.]+/g) ?? []),
      ...(defaults?.type === "ObjectExpression" ? defaults.properties.map(keyName) : []),
    ];
  }),
);

const assignsUnregisteredKey = (script: Script): boolean =>
  referencesTo(script, "route.data").some((data) => {
    const access = accessOf(data);
    return access && assignmentTo(access) && !registeredKeys(script).includes(memberName(access));
  });

/** The notices that concern code which the project has. Ask in a finisher, once the repairs are known. */
export const noticesFor = memoize((project: Project): Notice[] => {
  const templates = project.files.flatMap((file) => file.templates);
  const hasSections = templates.some(({ text }) => /\{\{-?\s*[#^{]/.test(text));
  return [
    ...(hasSections && project.scripts.some(readsNodes) ? [commentNodes] : []),
    ...(templates.some(loopsOverNumber) ? [forOfNumber] : []),
    ...(templates.some(hasUnrepairedEach) ? [eachOfMissingList] : []),
    ...(project.scripts.some(assignsUnregisteredKey) ? [unregisteredRouteKeys] : []),
    ...(hasIdleListener(project) ? [idleListeners] : []),
  ];
});
