import type { FindingKind, Notice } from "../../../src/authoring.ts";

/** `{class}` is the class that is kept, and `{name}` the member, tag or method at fault. */
const REASONS = {
  "runtime-definition": "{class} is kept: {name} is known only at run time. Write it out in the definition.",
  "runtime-extend":
    "{class} is kept: it is extended in a way that we cannot follow. Give each class its own constant, and call .extend() on that.",
  "kept-relative": "{class} is kept because {name} is. Resolve the marker there, and run can-migrate again.",
  "construct-hook": "{class} is kept: CanJS 6 classes never call {name}. Move that code into init.",
  "reserved-name": "{class} is kept: its CanJS 6 class uses the name {name} itself. Rename the member.",
  "legacy-api": "{class} is kept: the code uses {name}, which its CanJS 6 class lacks. Do without it.",
  "sloppy-code": "{class} is kept: a class body is strict code, where {name} fails. Make the code strict.",
  "async-setter":
    "{class} is kept: the setter of {name} resolves later, and CanJS 6 setters cannot. Use a value() resolver.",
  "unbound-resolver":
    "{class} is kept: CanJS 6 forgets the value of {name} once it is unbound. Call resolve() at the start of value().",
  "unsupported-definition":
    "{class} is kept: the definition of {name} has no CanJS 6 form. Simplify it to a type, a default, get and set.",
  "this-identity":
    "{class} is kept: {name} stores or compares this, which in CanJS 6 is not the object that new returns. Do that in a method.",
  "deep-list-merge":
    "{class} is kept: {name} would rewrite the items of a nested list in place. Assign the list itself.",
  "list-events":
    "{class} is kept: ObservableArray has no {name} events or hooks. Listen to length, and read event.patches.",
  "list-init":
    "{class} is kept: an ObservableArray may be filled only after init has run. Use a getter for what init computes.",
  "native-array":
    "{class} is kept: it reaches {name}, which takes an ObservableArray for a native array. Call .serialize() first.",
  "change-event":
    '{class} is kept: something listens to its "{name}" event, which CanJS 6 classes lack. Listen to each property.',
  "unknown-attr": "{class} is kept: {name} may be called on it or on its data. Use plain property access there.",
  "element-name": "{class} is kept: a custom element needs a constant, lower-case tag with a hyphen. Rename the tag.",
  "duplicate-tag":
    "{class} is kept: <{name}> is defined twice, which customElements.define refuses. Give each its own tag.",
  "leak-scope":
    "{class} is kept: its templates depend on leakScope, which StacheElement lacks. Pass the values as props.",
  "dynamic-view-model":
    "{class} is kept: its view-model is a function, a shared instance or unknown. Give it a ViewModel class.",
  "view-model-identity":
    "{class} is kept: the code relies on its view-model being a {name} itself, which an element is not. Hold one in a prop instead.",
  "dom-name": "{class} is kept: its member {name} would hide the element's own, which is in use. Rename the member.",
  "dom-event": "{class} is kept: a listener for its {name} event would also hear the DOM event. Rename the event.",
  "page-markup":
    "{class} is kept: plain HTML gives <{name}> children or live bindings, which StacheElement drops. Render the tag from a template.",
  "light-content":
    "{class} is kept: what is passed into <{name}> cannot become a <can-template>. Give it a view with plain <content> or <can-slot>.",
  "element-reuse":
    "{class} is kept: it is put back after removal, when a StacheElement would start anew. Create a new one each time.",
  "component-option": "{class} is kept: {name} has no StacheElement form. Move it into the ViewModel or the view.",
} as const;

const DOUBTS = {
  "outside-selection": "{class} is left for later: it must change together with files outside this selection.",
  "unknown-list":
    "If this is a list, it is now an ObservableArray, where {name} works differently or is missing. Check what reaches it.",
  "undeclared-key":
    "{name} is now observable and serialized. If it is not part of the data, declare it with enumerable: false.",
  "attr-argument":
    "This reads the key that it is given. If it is given an object to merge, call .assignDeep() instead.",
  "renamed-key": "An element has its own {name}, so the view now reads {name}Value. Give any such data that name.",
  "class-internals":
    "CanJS 6 fills _define only on first use, and its types are objects, not functions. Use Reflect.getSchema() instead.",
  "legacy-reference":
    "{name} is used as a value here, so it stays the legacy class. Switch to its CanJS 6 class by hand.",
  "inherited-default":
    "The default that {name} inherits now passes through this definition's type and setter. Check its first value.",
  "lazy-default":
    "The setter of {name} now gets its default when {name} is first read, not when the map is made. Assign it in init instead.",
  "resolver-read":
    "Unless {name} is bound here, CanJS 6 has forgotten its last value. Call resolve() at the start of its value().",
  "this-escapes":
    "In a getter or default, this is not the object that new returned. Check that it is not compared or stored.",
} as const;

export type ReasonId = keyof typeof REASONS;
export type DoubtId = keyof typeof DOUBTS;

const MESSAGES = { ...REASONS, ...DOUBTS };

export const findingKind = (id: ReasonId | DoubtId): FindingKind => ({ id, message: MESSAGES[id] });

export const findingKinds: readonly FindingKind[] = Object.entries(MESSAGES).map(([id, message]) => ({ id, message }));

export const CONNECTED_TIMING: Notice = {
  id: "connected-timing",
  message:
    "An element's connected() runs while it is inserted, not just after, and its teardown runs at once on removal, parents first.",
};

export const LIST_NOTIFICATIONS: Notice = {
  id: "list-notifications",
  message: "An ObservableArray may notify getters more than once during one sort, reverse, shift, unshift or splice.",
};
