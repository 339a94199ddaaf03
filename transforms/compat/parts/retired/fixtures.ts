import type { Part } from "../../part.ts";
import { wrapMethod } from "../wrap.ts";

export const jQueryFixtures: Part = {
  name: "jquery-fixtures",
  kind: "repair",
  about:
    "A fixture gets a request's data as jQuery was given it, and not as text, and may answer with a status text before the body. It can go once no fixture counts on that.",
  modules: { jQuery: "jquery", fixtureCore: "can-fixture/core" },
  needs: [wrapMethod],
  source: `
if (!fixtureCore.sentByJQuery) {
  jQuery.ajaxPrefilter((options, given, request) => {
    fixtureCore.sentByJQuery = jQuery.isPlainObject(given.data) ? given.data : {};
    request.always(() => (fixtureCore.sentByJQuery = {}));
  });
  fixtureCore.sentByJQuery = {};
}
wrapMethod("jquery-fixtures", fixtureCore, "callDynamicFixture", function (inner, args) {
  Object.assign(args[1].data, fixtureCore.sentByJQuery);
  fixtureCore.sentByJQuery = {};
  return inner.apply(this, args);
});
wrapMethod("jquery-fixtures", fixtureCore, "extractResponse", function (inner, args) {
  const [status, statusText, body, headers] = args;
  const hasText = typeof status === "number" && typeof statusText === "string" && args.length > 2;
  return hasText ? [status, body, headers, statusText] : inner.apply(this, args);
});`,
};
