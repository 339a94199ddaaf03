// How a model talks to the server: through jQuery in CanJS 2.3, and through can-ajax in the can-model package.
import type { Part } from "../../part.ts";

export const jQueryTransport: Part = {
  name: "modelTransport",
  kind: "internal",
  about: "Model's requests go through jQuery and give Deferreds, as in CanJS 2.3.",
  modules: { jQuery: "jquery" },
  source: `
const modelTransport = {
  send: (Type, options) => jQuery.ajax(options),
  resolved: (result) => jQuery.Deferred().resolve(result),
  // Not every jQuery runs the callbacks of then() at once, as it does those of done().
  listen: (request, success, error) => (request.done ? request.done(success).fail(error) : request.then(success, error)),
  map(request, convert) {
    const mapped = jQuery.Deferred();
    const resolve = (data, ...details) => {
      let result;
      try {
        result = convert(data, ...details);
      } catch (error) {
        return mapped.reject(error, data, ...details);
      }
      return mapped.resolve(result, ...details);
    };
    this.listen(request, resolve, mapped.reject);
    return mapped;
  }
};`,
};

export const promiseTransport: Part = {
  name: "modelTransport",
  kind: "internal",
  about: "Model's requests go through its static ajax, or can-ajax, and fail with the XMLHttpRequest.",
  source: `
const modelTransport = {
  send(Type, options) {
    if (Type.ajax) return (0, Type.ajax)(options);
    let xhr;
    const request = ajax(Object.assign({ complete: (completed) => (xhr = completed) }, options));
    const response = request.then((body) => (body === xhr ? "" : body), (error) => Promise.reject(xhr || error));
    return Object.assign(response, { abort: request.abort });
  },
  resolved: (result) => Promise.resolve(result),
  listen: (request, success, error) => request.then(success, error),
  map: (request, convert) => request.then(convert)
};`,
};
