import type { FindingKind, Notice } from "../../src/authoring.ts";

export const FINDINGS = {
  unknownData: {
    id: "unknown-template-data",
    message:
      "The project does not show what this template is rendered with. Add () to each key that names a function and, if it is a partial, ../ to each key of an outer context.",
  },
  maybeFunction: {
    id: "maybe-function",
    message: "If '{key}' is a function here, call it with (): CanJS 4 no longer does.",
  },
  assumedFunction: {
    id: "assumed-function",
    message: "'{key}' is now called, since this app has that name only as a method. If it is data here, remove the ().",
  },
  outerScope: {
    id: "outer-scope",
    message:
      "CanJS 4 no longer looks for '{key}' in outer contexts. Check which context holds it, and write one ../ for each section between.",
  },
  shadowedKey: {
    id: "shadowed-key",
    message:
      "Where this '{key}' is undefined, CanJS 3 read the one of an outer context. If you rely on that, test for it and read ../{key}.",
  },
  interpolatedAttribute: {
    id: "interpolated-attribute",
    message:
      "The text of '{name}' no longer reaches the component if it holds a double quote, a backslash or a line break. Build it in a getter and bind that with :from.",
  },
  setAttribute: {
    id: "set-attribute",
    message:
      "If this element is a <{tag}>, its '{prop}' no longer follows the attribute. Set the property of its view-model.",
  },
  unknownEach: {
    id: "unknown-each",
    message: "If this is a CanJS map or list, call forEach: CanJS 4 has no each.",
  },
  batchApi: {
    id: "batch-api",
    message: "can-queues has nothing like {name}. Rewrite it with queues.batch or queues.mutateQueue.enqueue.",
  },
  eventApi: {
    id: "event-api",
    message:
      "can-event-queue cannot do this as can-event did. Use can-dom-events for elements, and mixinMapBindings(object) for anything else.",
  },
  routePattern: {
    id: "route-pattern",
    message: "If this route has a :name part, write it in braces: CanJS 4 reads no other form.",
  },
  unregisteredEvent: {
    id: "unregistered-event",
    message: "CanJS 4 does not fire '{event}' until a script registers it with domEvents.addEvent.",
  },
  bubblingEvent: {
    id: "bubbling-event",
    message:
      "'{event}' now bubbles, so this handler also runs for <{tag}>. Return early unless the event's target is this element.",
  },
  viewModelEvent: {
    id: "view-model-event",
    message:
      "With can@4.3.0, scope.event is the first value of a view-model's event, and not an event object. CanJS 5 restores it.",
  },
  eventArguments: {
    id: "event-arguments",
    message:
      "For an event of a view-model, scope.arguments no longer starts with the event. Read each value one place earlier.",
  },
  unsetOwner: {
    id: "unset-owner",
    message:
      "While '{owner}' is not set, a change here threw in CanJS 3; now it is undone in silence. Show this tag only once '{owner}' is set.",
  },
  backupMixin: {
    id: "backup-mixin",
    message:
      "can-define-backup no longer changes every DefineMap. Call defineBackup(Type) for the type of this object.",
  },
  privateMember: {
    id: "private-member",
    message: "CanJS's private {name} {change}.",
  },
  removedPackage: {
    id: "removed-in-4",
    message: "CanJS 4 has no {name}. {advice}",
  },
} satisfies Record<string, FindingKind>;

export const STRING_ATTRIBUTES: Notice = {
  id: "string-attributes",
  message:
    'Plain attributes on components became one-way bindings: setAttribute no longer reaches the view-model, and a="{{b}}" passes b itself, not its text.',
};
