// What can-event-queue and can-dom-events cannot do, the compatibility module's canEvent does.
import {
  accessOf,
  isCall,
  isMerge,
  memberName,
  memoize,
  parentOf,
  WHOLE,
  type ModuleImport,
  type Script,
  type t,
} from "../../src/authoring.ts";
import { callWithThis } from "../common/expressions.ts";
import { importsOf, usesOfImport } from "../common/references.ts";
import { acrossApp } from "../common/related.ts";
import { canReplaceImport } from "../compat/replace-import.ts";
import { EVENT_METHODS } from "./event-methods.ts";

/** The methods that can-event-queue's mixin has too. */
export const QUEUE_METHOD =
  /^(addEventListener|removeEventListener|dispatch|listenTo|stopListening|on|off|one|bind|unbind)$/;

function isBeyondQueue(use: t.Node): boolean {
  const [parent, access] = [parentOf(use), accessOf(use)];
  // A spy, for one, is given the object and replaces a method for all its users.
  if (!access)
    return isCall(parent) ? !isMerge(parent) && parent.arguments[0] === use : parent?.type !== "SpreadElement";
  const name = memberName(access) ?? "";
  if (name === "trigger") return callWithThis(access)?.arguments.length !== 2;
  return !QUEUE_METHOD.test(name) && !Object.hasOwn(EVENT_METHODS, name);
}

const needsHelper = (record: ModuleImport): boolean =>
  record.names.some(({ imported }) => imported !== "default" && imported !== WHOLE)
    ? record.names.some(({ imported }) => !QUEUE_METHOD.test(imported))
    : usesOfImport(record).some(isBeyondQueue);

const importsInApp = acrossApp((script) => importsOf(script, "can-event"));
const someNeedsHelper = memoize((records: ModuleImport[]) => records.some(needsHelper));

/** Whether an import of can-event gets the helper. All of an app's do if one must, since they share one object. */
export const getsEventHelper = (script: Script, record: ModuleImport): boolean =>
  someNeedsHelper(importsInApp(script)) && canReplaceImport(record);
