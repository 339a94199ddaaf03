import { accessOf, callOf, externalOf, memberName, type Script, type t, type Transform } from "../../src/authoring.ts";
import { dropImport, importsOf, replaceReference, usesOfImport } from "../common/references.ts";
import { hasCompatModule, useHelper } from "../compat/index.ts";
import { canBatch } from "../compat/parts/retired/can-event.ts";
import { getsEventHelper } from "./event-helper.ts";
import { eventQueue, MAP_BINDINGS } from "./event-queue.ts";
import { FINDINGS } from "./findings.ts";

const MODULE = "can-event/batch/batch";
const IN_HELPER = /^(start|stop|after|afterPreviousEvents|collecting|dispatch|trigger)$/;

function batchesIn(script: Script): t.Node[] {
  const ofNamespace = script.members("batch").filter((member) => externalOf(member)?.name === "batch");
  return [...importsOf(script, MODULE).flatMap(usesOfImport), ...ofNamespace];
}

/** The name of can-event-queue's mixin, which an import of can-event is about to become. */
function mapBindings(script: Script, at: t.Node): string | undefined {
  const isUsed = importsOf(script, "can-event")
    .filter((record) => !getsEventHelper(script, record))
    .flatMap(usesOfImport)
    .some((use) => /^(?!trigger$)./.test(memberName(accessOf(use)) ?? ""));
  const isMoving = isUsed && script.project.runs(eventQueue.name);
  return script.imports.module(isMoving ? "can-event" : MAP_BINDINGS, "mapBindings", at);
}

function rewrite(script: Script, batch: t.Node): void {
  const access = accessOf(batch);
  const name = memberName(access);
  const queues = (): string => script.imports.use("queues", batch);
  const isPlain = access && (callOf(access)?.arguments.length ?? 0) === 0;
  if (isPlain && (name === "start" || name === "stop")) return script.replace(batch, `${queues()}.batch`);
  if (access && name === "flush") return script.replace(batch, queues());
  const dispatcher = access && (name === "dispatch" || name === "trigger") && memberName(accessOf(access)) === "call";
  const bindings = dispatcher && mapBindings(script, batch);
  if (access && bindings) return script.replace(access, `${bindings}.dispatch`);
  if (IN_HELPER.test(name ?? "") && hasCompatModule(script)) return replaceReference(batch, useHelper(canBatch, batch));
  const hasArguments = name === "start" || name === "stop";
  script.report(batch, FINDINGS.batchApi, {
    name: `batch${name ? `.${name}` : ""}${hasArguments ? " with arguments" : ""}`,
  });
}

export const batch: Transform = {
  name: "can-queues/batch",
  version: 4,
  summary: "can-event's batches become those of can-queues",
  script(script) {
    for (const use of batchesIn(script)) if (script.canEdit(use)) rewrite(script, use);
    for (const record of importsOf(script, MODULE)) dropImport(script, record);
  },
};
