// Which DOM events can reach a component's element.
import { memoize, scriptOf, viewsOf, type CanClass, type Project } from "../../../../../src/authoring.ts";
import { BUBBLING_EVENTS } from "./names.ts";

const FORM_EVENTS = /^(beforeinput|change|input|reset|select|submit)$/;
const CONTROLS = /<(input|select|textarea|form)|contenteditable/i;

/** They do not bubble, but any element can get its own. */
const OWN_EVENTS = /^((mouse|pointer)(enter|leave)|scroll|scrollend)$/;
export const FOCUS_EVENTS = /^(focus|blur)$/;

/** The other events that do not bubble, and the markup that they come from. */
const SOURCES: readonly [events: RegExp, markup: RegExp][] = [
  [/^(abort|error|load)$/, /<(audio|embed|iframe|image|img|link|object|script|source|track|video)\b/i],
  [
    /^(canplay\w*|(duration|rate|volume)change|emptied|ended|loaded(meta)?data|loadstart|pause|play|playing|progress|resize|seeked|seeking|stalled|suspend|timeupdate|waiting)$/,
    /<(audio|video)\b/i,
  ],
  [/^(cancel|close)$/, /<dialog\b/i],
  [/^toggle$/, /<(details|dialog)\b|\spopover\b/i],
  [/^invalid$/, CONTROLS],
];

const viewsShow = (component: CanClass, markup: RegExp): boolean =>
  viewsOf(component).some(({ text }) => markup.test(text));

/** Whether an element may hold markup that its own view does not show. */
function holdsOthers(component: CanClass): boolean {
  const views = viewsOf(component);
  const others = /<(content|\w+-)|\{\{[{>&]|\{\{[^}]*\(/i;
  return views.length === 0 || views.some(({ text }) => others.test(text.replace(/\{\{[#^/][^}]*\}\}/g, "")));
}

const sourcesIn = memoize((project: Project) => {
  const templates = project.files.flatMap((file) => file.templates);
  return SOURCES.filter(([, markup]) => templates.some(({ text }) => markup.test(text)));
});

/** Whether a plain listener on a component's element can hear a DOM event of this name. */
export function canEmit(component: CanClass, event: string): boolean {
  if (FORM_EVENTS.test(event)) return viewsShow(component, CONTROLS) || holdsOthers(component);
  return BUBBLING_EVENTS.has(event) || OWN_EVENTS.test(event);
}

/** Whether `listenTo` can hear one. It captures, so it also gets the events that do not bubble. */
export function canCapture(component: CanClass, event: string): boolean {
  if (BUBBLING_EVENTS.has(event) || OWN_EVENTS.test(event) || FOCUS_EVENTS.test(event)) return true;
  return sourcesIn(scriptOf(component.node).project).some(
    ([events, markup]) => events.test(event) && (viewsShow(component, markup) || holdsOthers(component)),
  );
}
