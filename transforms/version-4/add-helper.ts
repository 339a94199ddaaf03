import { canName, type Transform } from "../../src/authoring.ts";
import { renameMember } from "../common/members.ts";

export const addHelper: Transform = {
  name: "can-stache/add-helper",
  version: 4,
  summary: "stache.registerSimpleHelper becomes stache.addHelper",
  script(script) {
    for (const member of script.members("registerSimpleHelper")) {
      if (canName(member) === "stache.registerSimpleHelper") renameMember(member, "addHelper");
    }
  },
};
