import type * as t from "@babel/types";
import { amdParts } from "../parsed/module.ts";
import { scriptOf } from "../parsed/script.ts";
import { bindingOf, isClass, isFunction, isIdentifier, isInvocation, parentOf, stringValue } from "../syntax/nodes.ts";
import { componentsUsing } from "./components.ts";
import { externalOf, valuesOf } from "./evaluate.ts";
import { itemValues, storedValues } from "./instances.ts";
import { destinationsOf } from "./destinations.ts";
import { importedValues } from "./modules.ts";
import { projectOf } from "./project.ts";
import { propertyValues } from "./properties.ts";
import { ITERATES, LISTENS, membershipsOf, passedTo, type Membership } from "./receivers.ts";
import { externalModule, gather, isClassValue, UNKNOWN, type Value, type Values } from "./value.ts";

/** What the argument of a list's callback, a promise's handler or a listener may be. */
function callbackParameter(use: t.Node, index: number): Values {
  const passed = passedTo(use);
  if (!passed) return UNKNOWN;
  const { call, receiver, method } = passed;
  const [first] = call.arguments;
  if (ITERATES.test(method) && externalOf(receiver) && first && first !== use) {
    const itemIndex = /jquery|^ (\$|jQuery)$/.test(
      `${externalOf(receiver)?.module} ${externalOf(receiver)?.dottedPath}`,
    )
      ? 1
      : 0;
    return index === itemIndex ? gather(valuesOf(first), itemValues) : UNKNOWN;
  }
  const isItem = ITERATES.test(method) ? index === 0 : method === "sort" || (/^reduce/.test(method) && index === 1);
  if (isItem) return gather(valuesOf(receiver), itemValues);
  if (method === "then" || method === "done") {
    return first === use && index === 0
      ? gather(valuesOf(receiver), (value) => (value.kind === "promise" ? value.values() : UNKNOWN))
      : UNKNOWN;
  }
  const key = LISTENS.test(method) && (index === 1 || index === 2) ? stringValue(first) : undefined;
  const read = (owner: Value): Values =>
    owner.kind === "instance" && key && owner.type.member(key) ? propertyValues(owner, key, call) : UNKNOWN;
  return gather(valuesOf(receiver), read);
}

function argumentValues(call: t.Node, index: number): Values {
  const argument = isInvocation(call) ? call.arguments[index] : undefined;
  return argument ? valuesOf(argument) : [];
}

function memberParameter(fn: t.Function, { self, prop, name }: Membership, index: number): Values {
  if (name === undefined) return UNKNOWN;
  if (prop !== undefined) {
    const isOwnValue = index === (name === "async" ? 1 : 0) && /^(get|async|set|serialize)$/.test(name);
    return isOwnValue && isClassValue(self) ? storedValues(self.type, prop) : UNKNOWN;
  }
  if (self.kind === "instance" && name === "connectedCallback" && index === 0) {
    return componentsUsing(self.type).map((component) => component.as("element"));
  }
  if (self.kind === "events" && index === 0) {
    if (/^\{(viewModel|scope)\} /.test(name)) return propertyValues(self, "viewModel", fn);
    if (/^(\{element\} | )?(init|inserted|removed|beforeremove)$|^(\{element\})? \S+$/.test(name))
      return [self.type.as("element")];
  }
  // Templates and code that we cannot follow call methods too.
  const { file } = scriptOf(fn);
  const project = projectOf(file);
  const files = [file, ...project.graph.importersOf(file.path).flatMap((path) => project.fileAt(path) ?? [])];
  const isOurs = (value: Value): boolean =>
    value === self || (isClassValue(value) && isClassValue(self) && value.type.lineage.includes(self.type));
  const calls = files.flatMap(({ scripts }) => scripts.flatMap((script) => script.methodCalls(name)));
  const given = calls.length > MOST_CALLERS ? [] : calls.filter(({ callee }) => valuesOf(callee.object).some(isOurs));
  return [...gather(given, ({ call }) => argumentValues(call, index)), ...UNKNOWN];
}

/** Past this many calls of one name, following each would make the work grow with the square of the code. */
const MOST_CALLERS = 200;

/** What one use of a function gives a parameter. A UMD wrapper takes its factory as an argument, and calls it inside. */
function passedValues(use: t.Node, index: number): Values {
  const call = parentOf(use);
  if (!isInvocation(call)) return UNKNOWN;
  if (call.callee === use) return argumentValues(call, index);
  const param = isFunction(call.callee)
    ? bindingOf(call.callee.params[call.arguments.indexOf(use as t.Expression)])
    : undefined;
  if (param) return gather(param.references, (reference) => passedValues(reference, index));
  const dependencies = isIdentifier(call.callee, "define")
    ? call.arguments.find((one) => one.type === "ArrayExpression")
    : undefined;
  // Only the namespace: a new import could not be added to each of the wrapper's branches.
  return stringValue(dependencies?.elements[index]) === "can" ? [externalModule("can")] : callbackParameter(use, index);
}

/** What a function's parameter may be, from the places that call it. */
export function parameterValues(fn: t.Function, index: number): Values {
  const parent = parentOf(fn) as t.Node;
  if (amdParts(parent)?.factory === fn) return importedValues(fn.params[index] as t.Node);
  const memberships = membershipsOf(fn);
  const owner = fn.type === "ClassMethod" && fn.kind === "constructor" ? parentOf(parent) : undefined;
  const uses = isClass(owner)
    ? destinationsOf(owner)
    : /Method$/.test(fn.type) || memberships.length > 0
      ? []
      : destinationsOf(fn);
  const values = [
    ...gather(owner ? [] : memberships, (membership) => memberParameter(fn, membership, index)),
    ...gather(uses, (use) => passedValues(use, index)),
  ];
  return uses.length + memberships.length > 0 ? [...new Set(values)] : UNKNOWN;
}
