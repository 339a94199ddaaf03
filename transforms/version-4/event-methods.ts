import type { Transform } from "../../src/authoring.ts";
import { renameMember } from "../common/members.ts";
import { inherits, knownValues } from "./receivers.ts";

export const EVENT_METHODS: Readonly<Record<string, string>> = {
  addEvent: "addEventListener",
  removeEvent: "removeEventListener",
  trigger: "dispatch",
  dispatchSync: "dispatch",
};

export const eventMethods: Transform = {
  name: "can-define/event-methods",
  version: 4,
  summary: "trigger, addEvent and removeEvent get their longer names on maps and lists",
  script(script) {
    for (const [name, newName] of Object.entries(EVENT_METHODS)) {
      for (const { callee } of script.methodCalls(name)) {
        const known = knownValues(callee.object);
        if (known.length > 0 && known.every((value) => value.kind === "instance" && inherits(value, name)))
          renameMember(callee, newName);
      }
    }
  },
};
