// CanJS 3 fired these events on its own. From 4 on, a script registers each.
import {
  append,
  attributesOf,
  classesIn,
  componentsRendering,
  join,
  literalOf,
  memoize,
  parentOf,
  scriptOf,
  startOf,
  statementOf,
  type CanClass,
  type ModuleImport,
  type Project,
  type Script,
  type stache,
  type t,
  type Template,
  type Transform,
} from "../../src/authoring.ts";
import { handlerKey } from "../common/handler-keys.ts";
import { ENTER, registeredIn, unlessRegistered } from "../common/dom-events.ts";
import { isAppPastThree } from "../common/era.ts";
import { importsOf, isBare } from "../common/references.ts";
import { allTemplates, callsRendering, sitesIncluding } from "../common/sites.ts";
import { FINDINGS } from "./findings.ts";
import { isNewerComponent, isNewerTemplate } from "./scope/newer.ts";

const HANDLER_KEY = /^(?:(?!\{(?:viewModel|scope)\b).*\s)?(inserted|removed|attributes|enter)$/;
const BINDING = /^(?:on:(?:el:)?|\(\$|can-|.*:on:)(inserted|removed|attributes|enter)\)?$/;

/** An event, and the code that must not run before it is registered. */
type Need = [event: string, at: t.Node];

function handlersOf(type: CanClass): t.Node[] {
  if (isAppPastThree(scriptOf(type.node).file)) return [];
  if (type.family === "control") return type.members.all.map(({ node }) => node);
  if (type.api !== "component" || isNewerComponent(type)) return [];
  const events = literalOf(type.members.named.get("events")?.value);
  return events?.type === "ObjectExpression" ? events.properties : [];
}

/** The handlers that a control or a component has for these events. */
export const listenersOf = (type: CanClass): Need[] =>
  handlersOf(type).flatMap((handler): Need[] => {
    const event = HANDLER_KEY.exec(handlerKey(handler) ?? "")?.[1];
    return event ? [[event, handler]] : [];
  });

const needsOfClass = (type: CanClass): Need[] => listenersOf(type).map(([event]) => [event, type.node]);

export const listenersIn = memoize((template: Template): [string, stache.Attribute][] =>
  template.elements.flatMap(attributesOf).flatMap((attribute): [string, stache.Attribute][] => {
    const event = BINDING.exec(attribute.name)?.[1];
    return event && !isNewerTemplate(template) ? [[event, attribute]] : [];
  }),
);

function directHosts(template: Template): t.Node[] {
  if (template.literal) return [template.literal];
  return [...componentsRendering(template).map(({ node }) => node), ...callsRendering(template)];
}

/** The code that renders a template. */
export const hostsOf = (template: Template): t.Node[] => [
  ...directHosts(template),
  ...sitesIncluding(template).flatMap((site) => directHosts(site.template)),
];

const needs = memoize((project: Project) => {
  const all = [
    ...project.scripts.flatMap(classesIn).flatMap(needsOfClass),
    ...allTemplates(project).flatMap((template) =>
      listenersIn(template).flatMap(([event]) => hostsOf(template).map((at): Need => [event, at])),
    ),
  ];
  const byScript = new Map<Script, Need[]>();
  const users = new Map<string | undefined, Set<Script>>();
  const addUser = (event: string | undefined, script: Script): unknown =>
    users.set(event, (users.get(event) ?? new Set()).add(script));
  for (const [event, at] of all) {
    append(byScript, scriptOf(at), [event, at]);
    addUser(event, scriptOf(at));
  }
  for (const script of project.scripts) for (const event of registeredIn(script)) addUser(event, script);
  return { byScript, users };
});

/** Whether another script that may run beside this one registers the event too. A second `addEvent` throws. */
function isShared(script: Script, event: string): boolean {
  for (const other of needs(script.project).users.get(event) ?? []) {
    if (other !== script && (other.file === script.file || !other.file.isPage || !script.file.isPage)) return true;
  }
  return false;
}

/** The statement around a node that runs once, when its module does. */
function moduleStatement(script: Script, node: t.Node): t.Node {
  const around: t.Node[] = [];
  for (let current: t.Node | undefined = node; current && current !== script.program; current = parentOf(current))
    if (statementOf(current) === current) around.unshift(current);
  return (script.module.format === "amd" ? around[1] : undefined) ?? around[0] ?? node;
}

function register(script: Script, events: ReadonlySet<string>, at: t.Node): void {
  const statement = moduleStatement(script, at);
  const domEvents = script.imports.module("can-dom-events", "domEvents", statement);
  const mutations = script.imports.module("can-dom-mutate/dom-events", "domMutateEvents", statement);
  const lines = [...events].map((event) => {
    const guard = isShared(script, event) ? unlessRegistered(script, domEvents ?? "", event) : "";
    return `${guard}${domEvents}.addEvent(${mutations}.${event})${script.style.semi}`;
  });
  script.statements.addBefore(statement, join(lines, "\n"), { blankLine: true });
}

const usesUtilityEvents = memoize(({ scripts }: Project) =>
  scripts.some((script) => importsOf(script, "can-util/dom/events/events").length > 0),
);

/** The imports that taught can-util an event, where CanJS itself was all that listened through can-util. */
function replacedImports(script: Script): [event: string, record: ModuleImport][] {
  return ["inserted", "removed", "attributes", "enter"].flatMap((event) =>
    importsOf(script, `can-util/dom/events/${event}/${event}`)
      .filter((record) => isBare(record) && !usesUtilityEvents(script.project))
      .filter(() => event === "enter" || needs(script.project).users.has(event))
      .map((record): [string, ModuleImport] => [event, record]),
  );
}

export const domEvents: Transform = {
  name: "can-dom-events/register",
  version: 4,
  summary: "Registers the inserted, removed, attributes and enter events where they are used",
  script(script) {
    const open = (needs(script.project).byScript.get(script) ?? [])
      .filter(([event, at]) => !registeredIn(script).has(event) && script.canEdit(at))
      .sort(([, a], [, b]) => startOf(a) - startOf(b));
    if (script.module.format === "global") {
      // The global build has `enter`, and none of the others.
      for (const [event, at] of open) if (event !== "enter") script.report(at, FINDINGS.unregisteredEvent, { event });
      return;
    }
    const replaced = replacedImports(script);
    for (const [, record] of replaced) script.imports.remove(record);
    if ([...open, ...replaced].some(([event]) => event === "enter")) script.imports.load(ENTER);
    const mutations = open.filter(([event]) => event !== "enter");
    if (mutations[0]) register(script, new Set(mutations.map(([event]) => event)), mutations[0][1]);
  },
  template(template) {
    for (const [event, attribute] of listenersIn(template))
      if (hostsOf(template).length === 0) template.report(attribute, FINDINGS.unregisteredEvent, { event });
  },
};
