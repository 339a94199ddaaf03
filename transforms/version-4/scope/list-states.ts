import { relatedFiles } from "../../common/related.ts";
import { promisedLists } from "../../compat/parts/retired/list-plugins.ts";
import { appCalls } from "../../compat/plugin-calls.ts";
import type { Use } from "./uses.ts";

/** A promise has `isPending` and its kin as values, and a list of 2.3's promise plugin has them as methods. */
export function mayReadListState({ template }: Use, steps: readonly { name: string; call: string }[]): boolean {
  const last = steps.at(-1);
  if (!last || last.call || !/^is(Pending|Resolved|Rejected)$/.test(last.name)) return false;
  const script = relatedFiles(template.file).flatMap(({ scripts }) => scripts)[0];
  return script !== undefined && appCalls(script, promisedLists);
}
