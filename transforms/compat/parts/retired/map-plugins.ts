// The setter, attributes and validations plugins of CanJS 2.3.
import type { Part } from "../../part.ts";
import { wrapMethod } from "../wrap.ts";

const refuseValue: Part = {
  name: "refuseValue",
  kind: "internal",
  about: 'Tells the listeners of a can-map\'s "error" event what is wrong with a value.',
  source: `
function refuseValue(map, name, errors) {
  map.dispatch("error", [name, errors]);
  return false;
}`,
};

export const mapSetters: Part = {
  name: "callMapSetters",
  kind: "helper",
  about:
    "A can-map's setFirstName(value, accept, refuse) decides what first_name or firstName is set to. It can go with the last such method.",
  needs: [wrapMethod, refuseValue],
  source: `
function callMapSetters() {
  wrapMethod("map-setters", CanMap.prototype, "__set", function (inner, args) {
    const [name, given, ...rest] = args;
    const setter = this["set" + String(name).replace(/(?:^|[_-]+)(.?)/g, (_, first) => first.toUpperCase())];
    if (typeof setter !== "function") return inner.apply(this, args);
    const accept = (accepted) => void inner.call(this, name, accepted, ...rest);
    const result = setter.call(this, given, accept, (errors) => refuseValue(this, name, errors));
    if (result !== undefined) accept(result);
    return this;
  });
}`,
};

const convertAttribute: Part = {
  name: "convertAttribute",
  kind: "internal",
  about: "Converts a value to a kind that a class's attributes name: a built-in one, a class, a function or a global.",
  source: `
function convertAttribute(given, old, kind) {
  if (kind === "number") return parseFloat(given);
  if (kind === "boolean") return Boolean(given) && given !== "false" && given !== "0";
  if (kind === "date") {
    if (typeof given === "string") return isNaN(Date.parse(given)) ? null : new Date(given);
    return typeof given === "number" ? new Date(given) : given;
  }
  if (kind.prototype instanceof CanMap) {
    if (kind.model && kind.models) return Array.isArray(given) ? kind.models(given) : kind.model(given);
    return Array.isArray(given) && kind.List ? new kind.List(given) : new kind(given);
  }
  if (typeof kind === "function") return kind(given, old);
  const path = kind.split(".");
  const name = path.pop();
  const owner = path.reduce((object, part) => object && object[part], window);
  return owner && typeof owner[name] === "function" ? owner[name](given, old) : given;
}`,
};

export const mapAttributes: Part = {
  name: "convertMapAttributes",
  kind: "helper",
  about:
    "A can-map class's static attributes name each key's kind, and its convert and serialize say what a kind does. It can go with the last such class.",
  needs: [wrapMethod, convertAttribute],
  source: `
function convertMapAttributes() {
  wrapMethod("map-attributes", CanMap, "setup", function (inner, args) {
    const [Base] = args;
    inner.apply(this, args);
    if (!this.attributes || this.attributes === Base.attributes) this.attributes = {};
    for (const table of ["convert", "serialize"]) this[table] = Object.assign({}, Base[table], this[table]);
  });
  CanMap.prototype.__convert = function (name, given) {
    const Type = this.constructor;
    const kind = Type.attributes && Type.attributes[name];
    if (!kind || given === null) return given;
    const isBuiltIn = ["date", "number", "boolean"].includes(kind);
    const convert = Type.convert[kind] || (!isBuiltIn && Type.convert.default);
    const old = this.___get(name);
    return convert ? convert.call(Type, given, old, () => {}, kind) : convertAttribute(given, old, kind);
  };
  wrapMethod("map-attributes", CanMap.prototype, "___serialize", function (inner, args) {
    const [name, held] = args;
    const { attributes = {}, serialize = {} } = this.constructor;
    const kind = attributes[name];
    if (!kind || (held && typeof held.serialize === "function")) return inner.apply(this, args);
    if (serialize[kind]) return serialize[kind](held, kind);
    return kind === "date" ? held && held.getTime() : inner.apply(this, args);
  });
  wrapMethod("map-attributes", CanMap.prototype, "serialize", function (inner, [name]) {
    const data = inner.call(this);
    return name ? data[name] : data;
  });
}`,
};

const validationRules: Part = {
  name: "validationRules",
  kind: "internal",
  about: "The static methods that give a can-map class its rules.",
  source: `
function validationRules() {
  const isMissing = (given) => given === undefined || given === null;
  // A check gets the value and the rule's own arguments, which stand between the keys and the options.
  const rule = (count, check) => function (names, ...rest) {
    this.validate(names, rest[count], function (given) {
      return check(this.constructor.validationMessages, given, ...rest) || undefined;
    });
  };
  return {
    validationMessages: {
      format: "is invalid",
      inclusion: "is not a valid option (perhaps out of range)",
      lengthShort: "is too short",
      lengthLong: "is too long",
      presence: "can't be empty",
      range: "is out of range",
      numericality: "must be a number"
    },
    validate(names, ...rest) {
      const [{ testIf, message } = {}, check] = rest[1] ? [rest[0] || undefined, rest[1]] : [undefined, rest[0]];
      if (testIf && !testIf.call(this)) return;
      for (const name of typeof names === "string" ? [names] : Array.from(names)) {
        this.validations[name] = (this.validations[name] || []).concat(function (given) {
          const error = check.call(this, given, name);
          return error === undefined ? error : message || error;
        });
      }
    },
    validatePresenceOf: rule(0, (says, given) => (isMissing(given) || given === "") && says.presence),
    validatesNumericalityOf: rule(0, (says, given) => (isNaN(parseFloat(given)) || !isFinite(given)) && says.numericality),
    validateFormatOf: rule(1, (says, given, pattern) => !isMissing(given) && given !== "" && !String(given).match(pattern) && says.format),
    validateInclusionOf: rule(1, (says, given, allowed) => given !== undefined && !Array.from(allowed).includes(given) && says.inclusion),
    validateLengthOf: rule(2, (says, given, min, max) => {
      const length = isMissing(given) ? 0 : given.length;
      return length < min ? says.lengthShort + " (min=" + min + ")" : length > max && says.lengthLong + " (max=" + max + ")";
    }),
    validateRangeOf: rule(2, (says, given, low, high) =>
      (isMissing(given) ? low > 0 : given < low || given > high) && says.range + " [" + low + "," + high + "]")
  };
}`,
};

export const mapValidations: Part = {
  name: "validateMaps",
  kind: "helper",
  about:
    'A can-map class has validate() and its kin, and its instances have errors() and an "error" event. It can go with the last such class.',
  needs: [wrapMethod, refuseValue, validationRules],
  source: `
function validateMaps() {
  if (CanMap.validationMessages) return;
  const rules = validationRules();
  Object.assign(CanMap, rules);
  wrapMethod("map-validations", CanMap, "setup", function (inner, args) {
    inner.apply(this, args);
    // A class copies its parent's statics, and the parent may be older than these.
    for (const name of Object.keys(rules)) if (!this[name]) this[name] = rules[name];
    if (!this.validations || this.validations === args[0].validations) this.validations = {};
  });
  CanMap.prototype.errors = function (wanted, ...trial) {
    const { validations = {} } = this.constructor;
    const names = wanted ? [].concat(wanted) : Object.keys(validations);
    const isTrial = Boolean(wanted) && names.length === 1 && trial.length === 1;
    const errors = {};
    for (const name of names) {
      const found = (validations[name] || []).map((check) => check.call(this, isTrial ? trial[0] : this.attr(name))).filter(Boolean);
      if (found.length > 0) errors[name] = found;
    }
    if (Object.keys(errors).length === 0) return null;
    return isTrial ? errors[names[0]] : errors;
  };
  wrapMethod("map-validations", CanMap.prototype, "__set", function (inner, args) {
    const [name] = args;
    inner.apply(this, args);
    const errors = (this.constructor.validations || {})[name] && this.errors(name);
    if (errors) refuseValue(this, name, errors);
    return this;
  });
}`,
};
