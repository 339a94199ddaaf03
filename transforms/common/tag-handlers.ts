import { canName, constantString, type Script, type t } from "../../src/authoring.ts";

export interface TagHandler {
  /** Undefined where it is computed. */
  tag: string | undefined;
  callback: t.Node;
}

/** What a script registers with `viewCallbacks.tag`. Without a callback, that call only looks a tag up. */
export const tagHandlersIn = (script: Script): TagHandler[] =>
  script.methodCalls("tag").flatMap(({ call, callee }) => {
    const [tag, callback] = call.arguments;
    return callback && canName(callee) === "viewCallbacks.tag" ? [{ tag: constantString(tag), callback }] : [];
  });
