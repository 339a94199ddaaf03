// can.Model. Apps override its hooks and read its store, so it is a can-map again and not a connection.
import type { Part } from "../../part.ts";
import { listArguments } from "./lists.ts";
import { jQueryTransport, promiseTransport } from "./model-transports.ts";

const valueAtPath: Part = {
  name: "valueAtPath",
  kind: "internal",
  about: "Reads a dotted path of plain data.",
  source: `
function valueAtPath(data, path) {
  return path.split(".").reduce((holder, name) => holder && holder[name], data);
}`,
};

const serviceCall = (transport: Part): Part => ({
  name: "serviceCall",
  kind: "internal",
  about: 'Makes the function behind a setting such as update: "PUT /todos/{id}".',
  needs: [transport, valueAtPath],
  source: `
function serviceCall(verb, service) {
  const methods = { findAll: "GET", findOne: "GET", create: "POST", update: "PUT", destroy: "DELETE" };
  return function (first, second) {
    const options = { type: methods[verb], dataType: "json" };
    const words = typeof service === "string" && service.split(/\\s+/);
    Object.assign(options, words ? { url: words.pop(), type: words.pop() || options.type } : service);
    let data = first;
    if (verb === "update") data = Object.assign({}, second, { [this.id]: first });
    if (verb === "destroy") data = Object.assign({}, second, { id: first, [this.id]: first });
    options.data = typeof data === "object" && !Array.isArray(data) ? Object.assign({}, options.data, data) : data;
    options.url = options.url.replace(/\\{([^}]+)\\}/g, (placeholder, path) => {
      const filling = valueAtPath(options.data, path);
      if (options.data) delete options.data[path];
      return filling;
    });
    return modelTransport.send(this, options);
  };
}`,
});

const afterResponse = (transport: Part): Part => ({
  name: "afterResponse",
  kind: "internal",
  about: "Converts the result of a model's request, which can still be aborted, and tells the callbacks.",
  needs: [transport],
  source: `
function afterResponse(request, convert, success, error) {
  const converted = modelTransport.map(request, convert);
  if (request.abort) converted.abort = () => request.abort();
  if (success || error) modelTransport.listen(converted, success, error);
  return converted;
}`,
});

const STATICS = `
  id: "id",
  _reqs: 0,
  setup(Base, ...definition) {
    const [statics = {}] = definition.filter((one) => one && typeof one === "object");
    this.store = {};
    CanMap.setup.apply(this, arguments);
    if (Base === CanMap) return;
    this.List = statics.List ? Object.assign(statics.List, { Map: this }) : Base.List.extend({ Map: this }, {});
    for (const [converter, parser] of [["model", "parseModel"], ["models", "parseModels"]]) {
      if (typeof this[converter] !== "string") continue;
      this[parser] = this[converter];
      this[converter] = Base[converter];
    }
    const { parseModel, parseModels } = this;
    if (typeof parseModel === "string") this.parseModel = (data) => valueAtPath(data, parseModel);
    if (typeof parseModels === "string") this.parseModels = (data) => (Array.isArray(data) ? data : valueAtPath(data, parseModels));
    if (!parseModel) this.parseModel = Object.assign((data) => data, { useModelConverter: "model" in statics });
    for (const verb of ["findAll", "findOne", "create", "update", "destroy"]) {
      const path = verb === "findAll" || verb === "create" ? "" : "/{" + this.id + "}";
      const service = statics[verb] || (statics.resource && this.resource.replace(/\\/+$/, "") + path);
      const send = service && typeof service !== "function" ? serviceCall(verb, service) : this[verb];
      const request = this["make" + verb[0].toUpperCase() + verb.slice(1)](send);
      const clean = (result) => this._clean(result);
      this[verb] = function (...args) {
        Model._reqs++;
        const response = request.apply(this, args);
        modelTransport.listen(response, undefined, () => void clean());
        return afterResponse(response, clean);
      };
    }
  },
  // While no request is open, the store holds only the instances that something listens to.
  _clean(result) {
    if (--Model._reqs > 0) return result;
    for (const id of Object.keys(this.store)) {
      if (!boundModels.has(this.store[id])) delete this.store[id];
    }
    return result;
  },
  makeFindAll: modelResponse(function (data, status, xhr) {
    return this.models(data, null, xhr);
  }),
  makeFindOne: modelResponse(function (data, status, xhr) {
    return this.model(data, null, xhr);
  }),
  makeCreate: modelResponse(),
  makeUpdate: modelResponse(),
  makeDestroy: modelResponse(),
  parseModels: (data) => (Array.isArray(data) ? data : data.data),
  model(data, instance, xhr) {
    if (!data) return undefined;
    const props = typeof data.serialize === "function" ? data.serialize() : this.parseModel(data, xhr);
    const id = props[this.id];
    const known = ((id || id === 0) && this.store[id]) || instance;
    return known && known.attr ? known.attr(props, this.removeAttr || false) : new this(props);
  },
  models(data, target, xhr) {
    if (!data || data instanceof this.List) return data || undefined;
    const parsed = this.parseModels(data instanceof Model.List ? data.serialize() : data, xhr);
    const [envelope, rows] = parsed && parsed.data ? [parsed, parsed.data] : [data, parsed];
    if (!Array.isArray(rows)) throw new Error("Could not get any raw data while converting using .models");
    Model._reqs++;
    setTimeout(() => this._clean(), 1);
    const list = target instanceof CanList ? target : new this.List();
    if (list.length > 0) list.splice(0);
    list.push(...rows.map((row) => this.model(row, xhr)));
    for (const name of canReflect.isListLike(envelope) ? [] : Object.keys(envelope)) {
      if (name !== "data") list.attr(name, envelope[name]);
    }
    return list;
  }`;

const METHODS = `
  setup(props) {
    const id = props && props[this.constructor.id];
    if (Model._reqs > 0 && id !== undefined && id !== null) this.constructor.store[id] = this;
    return CanMap.prototype.setup.apply(this, arguments);
  },
  isNew() {
    const id = this.__get(this.constructor.id);
    return !id && id !== 0;
  },
  save(success, error) {
    const Type = this.constructor;
    const isNew = this.isNew();
    const request = isNew ? Type.create(this.serialize()) : Type.update(this.__get(Type.id), this.serialize());
    const apply = (data) => (this[isNew ? "created" : "updated"](data, request), this);
    return afterResponse(request, apply, success, error);
  },
  destroy(success, error) {
    const Type = this.constructor;
    const isNew = this.isNew();
    const request = isNew ? modelTransport.resolved() : Type.destroy(this.__get(Type.id), this.serialize());
    return afterResponse(request, (data) => (this.destroyed(data, request), this), success, error);
  },
  created: modelEvent("created"),
  updated: modelEvent("updated"),
  destroyed: modelEvent("destroyed"),
  _eventSetup() {
    const id = this.___get(this.constructor.id);
    boundModels.add(this);
    if (id !== undefined && id !== null) this.constructor.store[id] = this;
  },
  _eventTeardown() {
    boundModels.delete(this);
    delete this.constructor.store[this.___get(this.constructor.id)];
  },
  ___set(name, id) {
    CanMap.prototype.___set.apply(this, arguments);
    if (name === this.constructor.id && boundModels.has(this)) this.constructor.store[id] = this;
  }`;

const LIST = `
Model.List = CanList.extend({
  _bubbleRule: (event, list) => CanList._bubbleRule(event, list).concat("destroyed")
}, {
  setup(query) {
    const isQuery = canReflect.isPlainObject(query) && !query.then;
    CanList.prototype.setup.apply(this, isQuery ? [] : arguments);
    if (isQuery) this.replace(this.constructor.Map.findAll(query));
    this.bind("destroyed", ({ target }) => {
      while (this.indexOf(target) >= 0) this.splice(this.indexOf(target), 1);
    });
  }
});`;

const modelResponse = (transport: Part): Part => ({
  name: "modelResponse",
  kind: "internal",
  about: "Makes a hook such as makeFindAll, which turns a function that gets raw data into a model's static method.",
  needs: [afterResponse(transport)],
  source: `
function modelResponse(convert) {
  function parse(data) {
    return this.parseModel.useModelConverter ? this.model(data) : this.parseModel(data);
  }
  return (send) => function (...args) {
    const given = args.splice(0, typeof args[1] === "function" ? 1 : 2);
    return afterResponse(send.apply(this, given), (convert || parse).bind(this), args[0], args[1]);
  };
}`,
});

const modelEvent: Part = {
  name: "modelEvent",
  kind: "internal",
  about: "Makes a method that merges a response into a model, and tells the listeners of the instance and its class.",
  source: `
function modelEvent(type) {
  return function (data) {
    const { dispatch } = CanMap.prototype;
    if (data && typeof data === "object") this.attr(typeof data.attr === "function" ? data.attr() : data);
    dispatch.call(this, { type, target: this }, []);
    dispatch.call(this.constructor, type, [this]);
  };
}`,
};

const boundModels: Part = {
  name: "boundModels",
  kind: "internal",
  about: "The models that something listens to.",
  source: "const boundModels = new WeakSet();",
};

const model = (transport: Part): Part => ({
  name: "Model",
  kind: "helper",
  about:
    "can.Model, which CanJS no longer has: service calls, one instance for each id, its events and its lists. It can go once every model uses restModel or can-connect.",
  needs: [listArguments, transport, serviceCall(transport), modelResponse(transport), modelEvent, boundModels],
  source: `const Model = CanMap.extend({${STATICS}\n}, {${METHODS}\n});\n${LIST}`,
});

/** Both run on CanJS 3 to 6. They have one name, so a package gets whichever is asked for first. */
export const jQueryModel = model(jQueryTransport);
export const promiseModel = model(promiseTransport);
