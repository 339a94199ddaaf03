import { accessOf, callOf, externalOf, memberName, type Script, type t, type Transform } from "../../src/authoring.ts";
import { FINDINGS } from "./findings.ts";
import { dropImport, importsOf, referencesTo } from "./module-uses.ts";

const MODULE = "can-event/batch/batch";

function batchesIn(script: Script): t.Node[] {
  const ofNamespace = script.members("batch").filter((member) => externalOf(member)?.name === "batch");
  return [...importsOf(script, MODULE).flatMap(referencesTo), ...ofNamespace];
}

function rewrite(script: Script, batch: t.Node): void {
  const access = accessOf(batch);
  const name = memberName(access);
  const queues = (): string => script.imports.use("queues", batch);
  const isPlain = access && (callOf(access)?.arguments.length ?? 0) === 0;
  if (isPlain && (name === "start" || name === "stop")) return script.replace(batch, `${queues()}.batch`);
  if (access && name === "flush") return script.replace(batch, queues());
  const dispatcher = access && (name === "dispatch" || name === "trigger") && memberName(accessOf(access)) === "call";
  const bindings = dispatcher && script.imports.module("can-event-queue/map/map", "mapBindings", batch);
  if (access && bindings) return script.replace(access, `${bindings}.dispatch`);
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
