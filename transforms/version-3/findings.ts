import type { FindingKind, Notice } from "../../src/authoring.ts";

export const findings = {
  removedApi: {
    id: "removed-in-3",
    message: "{name} is not part of CanJS 3, and no package takes its place as it is. Replace it by hand.",
  },
  namespaceValue: {
    id: "namespace-as-value",
    message:
      "The whole can object is used here, and in CanJS 3 it holds only what has been imported. Import the packages that this code needs.",
  },
  globalCan: {
    id: "global-can",
    message: "This file uses the global can, which importing CanJS no longer sets. Import the packages that it needs.",
  },
  model: {
    id: "can-model",
    message:
      "can.Model is no longer part of CanJS, and no compatibility module reaches this script. Move to can-connect or restModel.",
  },
  mustache: {
    id: "mustache-template",
    message: "Mustache has become stache, where {difference}.",
  },
  viewUrl: {
    id: "view-by-url",
    message:
      "CanJS 3 no longer loads a template from a URL or waits for its data. Import the template, or compile its text with stache().",
  },
  componentOption: {
    id: "component-option",
    message: "CanJS 3 does not support {what}. {advice}",
  },
  lateEvent: {
    id: "asynchronous-event",
    message:
      "From CanJS 3 on, {event} fires a moment after the DOM has changed. Check that no code counts on this handler having run at once.",
  },
  removedByJQuery: {
    id: "removed-by-jquery",
    message:
      "This runs when a template removes the component, and no longer when jQuery does. If jQuery removes it, listen to removed as well.",
  },
  nativePromise: {
    id: "native-promise",
    message:
      "CanJS 3 gives native promises, which have no .{method}(). Unless this is a jQuery Deferred, use .then() or .catch().",
  },
  helperContext: {
    id: "helper-context",
    message:
      "From CanJS 3 on, the helper {name} can get the context as a compute. Have it call that argument if it is a function.",
  },
  unbindWithoutEvent: {
    id: "unbind-without-event",
    message:
      "With a handler and no event, unbind did nothing in CanJS 2.3, and can now throw. Pass the event's name first, or delete the call.",
  },
  bareElement: {
    id: "bare-element",
    message: "{name} used a jQuery object here, and now gets the element itself. Wrap it in $() where it is used.",
  },
  handlerArguments: {
    id: "handler-arguments",
    message: "{name} also got the event's own arguments. If it reads them, pass them from scope.arguments.",
  },
  jQueryEvent: {
    id: "jquery-event",
    message: "CanJS 3 listens with the browser's own events and not with jQuery's, so {effect}.",
  },
  eachObservable: {
    id: "each-over-observable",
    message:
      "Unlike can.each, this does not listen to a map or a list. If the result must stay up to date, call the observable's own .each().",
  },
  valueBinding: {
    id: "value-binding",
    message: "{problem} Bind it with a converter from can-stache-converters.",
  },
} satisfies Record<string, FindingKind>;

export const notices = {
  jQuery: {
    id: "no-jquery-in-3",
    message:
      "CanJS 3 does not hook into jQuery: components and controls are torn down a moment after it removes their element.",
  },
  globalBuild: {
    id: "global-build-3",
    message:
      "Scripts that use the global can need the new CanJS's global build in place of the 2.3 files: dist/global/everything.js, or can.all.js before CanJS 5.",
  },
} satisfies Record<string, Notice>;
