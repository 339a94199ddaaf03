// Writes one key of CanJS 3 so that CanJS 4 reads the same.
import { componentsRendering, scriptOf, type FindingKind, type stache, type t } from "../../../src/authoring.ts";
import { importsOf } from "../../common/references.ts";
import { acrossApp } from "../../common/related.ts";
import { canReach, isRegisteredPartial } from "../../common/sites.ts";
import { FINDINGS } from "../findings.ts";
import { isEventBinding, propBindingOf } from "./attributes.ts";
import { impliedArguments, isObservableMethod, wantsFunction } from "./calls.ts";
import { chainsAt, isLoadedByApp } from "./chains.ts";
import { isModelMethod, type Presence, type Reading } from "./data.ts";
import { leaksScope } from "./frames.ts";
import { helperNamed, isBuiltInHelper } from "./helpers.ts";
import { canSearch, searchHostsOf } from "./hosts.ts";
import { joinPath, pathOf, readKey, type Key, type Segment } from "./keys.ts";
import { readingsOf, readingsOfMember } from "./reading.ts";
import { mayReadListState } from "./list-states.ts";
import { routeTo, type Route } from "./route.ts";
import { usageIn } from "./usage.ts";
import type { Use } from "./uses.ts";

export interface Rewrite {
  text: string;
  doubts: FindingKind[];
}

/** A segment, with the parentheses that it gains. */
interface Step extends Segment {
  call: string;
  /** The template calls it already. */
  isCallee: boolean;
}

const isDataKey = ({ template, part }: Use): boolean =>
  usageIn(template.file.project).dataKeys.has(part.key.replace(/.*[./]/, ""));

/** Whether CanJS 3 called what a segment reads, had it no `@`. */
function isImplicitCall(use: Use, reading: Reading, isLast: boolean): Presence {
  if (!isLast) return reading.isFunction;
  if (use.position === "handler") return "yes";
  if (use.position === "callee" || use.position === "partial" || wantsFunction(use, reading)) return "no";
  const isPlainFunction = reading.functions.length > 0 && !reading.functions.some(isObservableMethod);
  if (use.position === "helper-argument" && isPlainFunction) return "no";
  const cannotCall = use.position === "target" || use.isIndexedArgument || use.part.key.startsWith("~");
  // Where a binding writes to what the app also has as data, a method of that name elsewhere is no evidence.
  if (use.position === "target" && reading.isFunction === "maybe" && isDataKey(use)) return "no";
  return reading.isFunction === "yes" && cannotCall ? "maybe" : reading.isFunction;
}

function stepsOf(use: Use, path: readonly Segment[], readings: readonly Reading[]) {
  const calls = readings.map((reading, index) => isImplicitCall(use, reading, index === path.length - 1));
  const steps = path.map((segment, index): Step => {
    const isLast = index === path.length - 1;
    const isCalled = calls[index] === "yes" && (!segment.isHeld || (isLast && use.position === "handler"));
    const given = isLast ? use : { ...use, position: "value" as const };
    const call = isCalled ? impliedArguments(given, readings[index] as Reading) : "";
    return { ...segment, call, isCallee: isLast && use.position === "callee" };
  });
  return {
    steps,
    callDoubts: [
      ...(steps.some((step, index) => calls[index] === "maybe" && !step.isHeld) ? [FINDINGS.maybeFunction] : []),
      ...(use.position !== "handler" && steps.some((step, index) => step.call && readings[index]?.isAssumed)
        ? [FINDINGS.assumedFunction]
        : []),
    ],
    /** Without its `@`, the key would look like one that CanJS 3 calls. */
    needsHold: steps.some((step, index) => calls[index] !== "no" && step.isHeld && !step.call),
  };
}

/** Joins steps. After a call stache reads `.a.b` as one name, and only `.a@b` as two. */
function write(steps: readonly Step[], { keepsHolds = false, isAfterCall = false } = {}): string {
  let sinceCall = isAfterCall ? 0 : undefined;
  let text = "";
  for (const [index, { name, call, isHeld, isCallee }] of steps.entries()) {
    const needsAt = (keepsHolds && isHeld) || (Boolean(sinceCall) && !call && !isCallee);
    text += (needsAt ? "@" : index > 0 || isAfterCall ? "." : "") + name + call;
    sinceCall = call ? 0 : sinceCall === undefined ? undefined : sinceCall + 1;
  }
  return text;
}

/** The quote that needs no escape in the attribute, or else the string, around a key. */
function quoteAt({ template, node }: Use): string {
  let holder: stache.StacheNode | stache.Template = node;
  while (holder.kind !== "attribute" && holder.kind !== "element" && holder.parent) holder = holder.parent;
  const outer = holder.kind === "attribute" ? holder.quote : template.file.text.charAt(template.literal?.start ?? -1);
  return outer === "'" ? '"' : "'";
}

/** The key read through `scope.find`, which cannot be called, written to or indexed as an argument. */
function found(use: Use, key: Key, steps: readonly Step[]): string | undefined {
  const firstCall = steps.findIndex((step) => step.call || step.isCallee);
  const length = firstCall < 0 ? steps.length : firstCall;
  const isHelper = use.position === "callee" && use.parent?.kind === "helper";
  const isWritten = use.position === "target" || key.tilde !== "";
  if (length === 0 || isHelper || use.position === "partial" || key.origin !== "search") return undefined;
  // What is written or indexed can still be a member of what is found.
  const inside = length === steps.length && (isWritten || use.isIndexedArgument) ? length - 1 : length;
  if (inside === 0 || key.tilde) return undefined;
  const quote = quoteAt(use);
  return `scope.find(${quote}${joinPath(steps.slice(0, inside))}${quote})${write(steps.slice(inside), { isAfterCall: true })}`;
}

/** Whether a context that the project does not show could have a function of this name too. */
const hasRival = ({ template }: Use, name: string, own: readonly t.Function[]): boolean =>
  isModelMethod(name) ||
  (usageIn(template.file.project).dataFunctions.get(name) ?? []).some(
    (fn) => !own.includes(fn) && canReach(fn, template),
  );

/** Whether the name is one that stache never looked for in a context, or looked for there only first. */
function helperRewrite(use: Use, key: Key, route: Route): Rewrite | undefined {
  const { template, position, parent } = use;
  const [{ name } = { name: "" }] = key.path;
  if (key.up > 0 || (key.path.length > 1 && name !== "console")) return undefined;
  const unchanged = { text: joinPath(key.path), doubts: [] };
  if (position === "partial")
    return route.isDeclared && !isRegisteredPartial(template.file.project, name) ? undefined : unchanged;
  if (position !== "callee" && position !== "head") return undefined;
  const takesArguments = position === "callee" && parent?.kind === "helper";
  const isBareName = position === "head" && !/^(default|debugger|else|log|routeUrl)$/.test(name);
  if (
    isBuiltInHelper(name) &&
    !isBareName &&
    (!route.isDeclared || takesArguments || /^(if|unless|is|eq|each|with)$/.test(name))
  )
    return position === "head" && name === "routeUrl" ? { text: "routeUrl()", doubts: [] } : unchanged;
  const inherits = chainsAt(use).some((chain) => chain.slice(0, -1).some((frame) => frame.isViewModel));
  if (helperNamed(template, name, inherits) && (takesArguments || !route.isDeclared))
    return position === "head" ? { text: `${name}()`, doubts: [] } : unchanged;
  const isUnknownHelper = takesArguments && !route.isDeclared && !usageIn(template.file.project).functions.has(name);
  return isUnknownHelper ? unchanged : undefined;
}

/** With can@4.3.0, `../method()` gives the method the observable around a section's context as `this`. */
function losesThis(use: Use, key: Key, [first]: readonly Step[], route: Route): boolean {
  const isCalled = Boolean(first?.call) || (first?.isCallee && use.parent?.kind === "call");
  if (use.template.file.project.options.to !== 4 || !isCalled || !route.isWrapped || key.tilde) return false;
  const functions = readingsOf(use, key)[0]?.functions ?? [];
  return functions.some((fn) => scriptOf(fn).nodesIn(fn, "ThisExpression").length > 0);
}

function searchRewrite(use: Use, key: Key, steps: readonly Step[], route: Route, needsHold: boolean): Rewrite {
  const [{ name } = { name: "" }] = steps;
  const { template, node, position } = use;
  const quote = quoteAt(use);
  const plain = (prefix: string): string =>
    prefix.startsWith("../") && losesThis(use, key, steps, route)
      ? `scope.get(${quote}${prefix.slice(0, -1)}${quote})${write(steps, { isAfterCall: true })}`
      : key.tilde + prefix + write(steps, { keepsHolds: needsHold }).replace(/^@/, prefix.endsWith(".") ? "" : "@");
  const doubts = route.isShadowing && position !== "target" ? [FINDINGS.shadowedKey] : [];
  const isInnerFree = key.up === 0 || routeTo(use, name, 0).prefix === route.prefix;
  const search = isInnerFree ? found(use, key, steps) : undefined;
  if (route.isOnly && route.prefix !== undefined && !((route.isForeign || needsHold) && search))
    return { text: plain(route.prefix), doubts };
  if (search) return { text: search, doubts };

  // A binding that only writes a bare name always wrote it to its own context.
  const isOwnTarget =
    node.kind === "attribute" && propBindingOf(template, node)?.direction === "to" && steps.length === 1;
  if (isOwnTarget || route.isMissing) return { text: plain(key.prefix), doubts };
  const isFunction = Boolean(steps[0]?.call || steps[0]?.isCallee);
  const isContested = !isFunction && usageIn(template.file.project).looseKeys.has(name);
  if (!route.isDeclared || route.prefix === undefined || isContested)
    return { text: plain(key.prefix), doubts: [FINDINGS.outerScope] };
  const isSure = isFunction
    ? !hasRival(use, name, readingsOf(use, key)[0]?.functions ?? [])
    : key.up > 0 && route.prefix === key.prefix;
  return { text: plain(route.prefix), doubts: isSure ? [] : [FINDINGS.outerScope] };
}

/** In CanJS 3 `scope.root` is the view's own view-model; from 4 on it is the outermost context of all. */
function withOwnRoot(use: Use, steps: Step[]): Step[] {
  const [first, ...rest] = steps;
  const components = componentsRendering(use.template);
  const isLeaking = components.length > 0 && components.every(leaksScope);
  return first?.name === "root" && isLeaking && /^~?scope/.test(use.part.key)
    ? [{ ...first, name: "vm" }, ...rest]
    : steps;
}

const isRead = ({ position, isIndexedArgument }: Use): boolean =>
  /^(head|value|passed|helper-argument)$/.test(position) && !isIndexedArgument;

/** Whether one of the objects that the app makes could answer a key of a template that it loads with a function. */
const mayBeGivenFunction = (use: Use, steps: readonly Step[]): boolean =>
  isRead(use) &&
  use.position !== "helper-argument" &&
  isLoadedByApp(use.template) &&
  steps.some(({ name, call }) => !call && usageIn(use.template.file.project).functionKeys.has(name));

/** The key in a form that is right whichever context holds it, and whether or not it names a function. */
function searched(use: Use, key: Key, steps: readonly Step[], route: Route, mayCall: boolean): string | undefined {
  const { template, position, parent } = use;
  const [first] = steps;
  const isHelper = position === "callee" && parent?.kind === "helper";
  if (!first || key.tilde || isHelper || position === "partial" || !canSearch(template)) return undefined;
  if (key.up > 0 && routeTo(use, first.name, 0).prefix !== route.prefix) return undefined;
  const find = (method: string, path: readonly Step[], rest: readonly Step[]): string =>
    `scope.${method}(${quoteAt(use)}${joinPath(path)}${quoteAt(use)})${write(rest, { isAfterCall: true })}`;
  const isPlain = ({ call, isHeld }: Step): boolean => !isHeld && (call === "" || call === "()");
  if (mayCall && isRead(use)) return steps.every(isPlain) ? find("findValue", steps, []) : undefined;
  const owners = steps.slice(0, -1);
  if (mayCall && owners.length > 0)
    return owners.every(isPlain) ? find("findValue", owners, steps.slice(-1)) : undefined;
  // A name that nothing in the project has may be a library's helper.
  const isKnown = route.isDeclared || usageIn(template.file.project).functionKeys.has(first.name);
  return isKnown || !(first.call || first.isCallee) ? find("findOwner", [first], steps) : undefined;
}

/** Trades the doubts about a key for a search at run time, where that settles them. */
function settled(use: Use, key: Key, steps: readonly Step[], route: Route, rewrite: Rewrite): Rewrite {
  const { doubts } = rewrite;
  const mayCall =
    doubts.includes(FINDINGS.maybeFunction) ||
    doubts.includes(FINDINGS.assumedFunction) ||
    mayBeGivenFunction(use, steps) ||
    mayReadListState(use, steps);
  const isLost = doubts.includes(FINDINGS.outerScope);
  // What is written to cannot be called, so a search adds nothing unless its context is in doubt.
  const needsCall = mayCall && use.position !== "target";
  const text = needsCall || isLost ? searched(use, key, steps, route, needsCall) : undefined;
  if (text === undefined) return rewrite;
  const answered = [FINDINGS.outerScope, ...(needsCall ? [FINDINGS.maybeFunction, FINDINGS.assumedFunction] : [])];
  return { text, doubts: doubts.filter((doubt) => !answered.includes(doubt)) };
}

/** A partial that is registered under its file's path, which is no key of a context. */
const FILE_PATH = /^\/|\w\/.*\.(stache|mustache|html)$/;

const legacyJQueryAround = acrossApp((script) => importsOf(script, "can-jquery/legacy"));

/** With can-jquery/legacy, a handler's `$element` is a jQuery object. */
const isJQueryElement = ({ template, part, node }: Use): boolean =>
  /^\$element\b/.test(part.key) &&
  isEventBinding(node) &&
  canSearch(template) &&
  searchHostsOf(template).some((host) => legacyJQueryAround(scriptOf(host)).length > 0);

export function rewriteKey(use: Use): Rewrite {
  const { part } = use;
  if (part.kind === "member") {
    const { steps, callDoubts } = stepsOf(use, pathOf(part.key), readingsOfMember(use, part));
    const text = steps.some(({ call }) => call) ? write(steps, { isAfterCall: true }).slice(1) : part.key;
    return { text, doubts: callDoubts };
  }
  if (use.position === "partial" && FILE_PATH.test(part.key)) return { text: part.key, doubts: [] };
  const key = readKey(part.key, isEventBinding(use.node));
  const [first] = key.path;
  const route = key.origin === "search" && first ? routeTo(use, first.name, key.up) : undefined;
  const helper = route && helperRewrite(use, key, route);
  if (helper) return helper;

  const { steps, callDoubts, needsHold } = stepsOf(use, key.path, readingsOf(use, key));
  const path = write(key.origin === "scope" ? withOwnRoot(use, steps) : steps, { keepsHolds: needsHold });
  const prefix = path.startsWith("@") ? key.prefix.replace(/\.$/, "") : key.prefix;
  const { text, doubts } = route
    ? searchRewrite(use, key, steps, route, needsHold)
    : { text: key.tilde + prefix + path, doubts: [] };
  const rewrite = {
    text: isJQueryElement(use) ? text.replace("scope.", "scope.$") : text,
    doubts: [...doubts, ...callDoubts],
  };
  return route ? settled(use, key, steps, route, rewrite) : rewrite;
}
