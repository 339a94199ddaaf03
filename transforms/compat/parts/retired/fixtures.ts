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

export const fixtureStore: Part = {
  name: "fixtureStore",
  kind: "helper",
  about:
    "A store of fixtures with findAll, findOne, create, update and destroy, which filters, sorts and pages by a request's own keys. It can go once the fixtures use fixture.store with a QueryLogic.",
  needs: [jQueryFixtures],
  source: `
function fixtureStore(source, ...rest) {
  const make = typeof source === "number" ? rest.shift() : undefined;
  const filter = rest[0];
  const comparisons = {
    null: () => true,
    i: (a, b) => String(a).toLowerCase() === String(b).toLowerCase(),
    eqeq: (a, b) => a == b,
    similar: (a, b) => a == b
  };
  const isEqual = (a, b) => JSON.stringify(a) === JSON.stringify(b);
  let items;
  let nextId = 0;

  function reset() {
    items = make ? [] : source.slice();
    while (make && items.length < source) {
      const item = make(items.length, items);
      item.id = item.id || items.length;
      nextId = Math.max(item.id, nextId) + 1 || items.length;
      items.push(item);
    }
  }
  function matches(item, request, data) {
    const keys = Object.keys(data);
    if (keys.some((key) => /Id|_id/.test(key) && data[key] !== undefined && data[key] != item[key])) return false;
    if (typeof filter === "function") return filter(item, request);
    const comparison = (how) => (typeof how === "function" ? how : comparisons[how] || isEqual);
    return !filter || keys.every((key) => comparison(filter[key])(item[key], data[key], item, data));
  }
  function getId({ data, url }) {
    if (typeof data === "number") return data;
    if (data && data.id !== undefined) return data.id;
    const segments = url.split("/").slice(1).map((segment) => segment.split(".")[0]).reverse();
    return segments.find((segment) => /^\\d+$/.test(segment)) || segments.find((segment) => segment && segment !== "update");
  }
  const find = (request) => items.find((item) => item.id == getId(request));
  const withItem = (answer) => (request, response) => {
    const item = find(request);
    return item ? answer(item, request, response) : response(404, "Requested resource not found");
  };

  reset();
  return {
    reset,
    getId,
    find,
    findAll(request = {}) {
      const data = request.data || (request.data = {});
      const found = items.filter((item) => matches(item, request, data));
      for (const order of Array.from(data.order || []).reverse()) {
        const [key, direction] = order.split(" ");
        const sign = /^asc$/i.test(direction) ? 1 : -1;
        found.sort((a, b) => (a[key] === b[key] ? 0 : a[key] < b[key] ? -sign : sign));
      }
      const start = parseInt(data.offset, 10) || 0;
      const end = start + (parseInt(data.limit, 10) || found.length);
      return { count: found.length, limit: data.limit, offset: data.offset, data: found.slice(start, end) };
    },
    findOne: withItem((item, request, response) => response(item)),
    update: withItem((item, request, response) => {
      Object.assign(item, request.data);
      response({ id: getId(request) }, { location: request.url });
    }),
    destroy: withItem((item) => {
      items.splice(items.indexOf(item), 1);
      return {};
    }),
    create(request, response) {
      const item = Object.assign(make ? make(items.length, items) : {}, request.data);
      item.id = item.id || nextId++;
      items.push(item);
      response({ id: item.id }, { location: request.url + "/" + item.id });
    }
  };
}`,
};
