import { viewNodeOf, type t } from "../../../../../src/authoring.ts";
import { functionExpression, newMethod } from "../../code/function-edits.ts";
import { changesOverTime } from "../../code/stable-expressions.ts";
import type { Draft } from "../../core/draft.ts";
import { triviaFor } from "../../definitions/members.ts";
import { elementKeysOf } from "../dom/keys.ts";
import { viewIsOwn } from "../options/parts.ts";
import { helperNames, viewWithHelpers } from "./helpers.ts";
import { VIEWLESS } from "./slots.ts";

export function writeView(draft: Draft): void {
  const { type, script } = draft;
  const view = viewNodeOf(type);
  const { prop, context } = VIEWLESS;
  const showsChildren = !view && elementKeysOf(draft.plan, type).slots.has(prop);
  if (showsChildren)
    draft.addStatic("view", script.quote(`{{#if(this.${prop})}}{{this.${prop}(${context}=this)}}{{/if}}`));
  if (!view) return;
  if (!viewIsOwn(type)) return draft.addStatic("view", `${script.source(type.superNode as t.Node)}.view`);
  const option = type.members.named.get("view") ?? type.members.named.get("template");
  const helpers = type.members.named.get("helpers");
  if (helpers && helperNames(type).length > 0)
    draft.addMember(newMethod("static get view()", ...viewWithHelpers(draft, view, helpers)), triviaFor(option));
  else {
    const piece = changesOverTime(view) ? draft.evaluatedOnce(view, "view") : functionExpression(view);
    draft.addStatic("view", piece, triviaFor(option));
  }
}
