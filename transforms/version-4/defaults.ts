import {
  bindingOf,
  canName,
  isFunction,
  literalOf,
  memberValue,
  memoize,
  propertyNamed,
  scriptOf,
  viewModelOf,
  append,
  type Project,
  type Script,
  type t,
  type Transform,
  classesIn,
} from "../../src/authoring.ts";
import { renameKey } from "../common/members.ts";
import { isDefineObject } from "./view-model-object.ts";

/** CanJS 4 has a `value` of its own, which is given an object to resolve with. CanJS 3 passed nothing. */
function isResolver(value: t.Node): boolean {
  const fn = literalOf(value);
  const [param] = isFunction(fn) ? fn.params : [];
  return param?.type === "ObjectPattern" || (bindingOf(param)?.references.length ?? 0) > 0;
}

const objectOf = (node: t.Node | undefined): t.ObjectExpression[] => {
  const literal = literalOf(node);
  return literal?.type === "ObjectExpression" ? [literal] : [];
};

const memberValues = (object: t.ObjectExpression): t.Node[] =>
  object.properties.flatMap((one) => (one.type === "ObjectProperty" ? [memberValue(one)] : []));

/** The objects that give a script's types their properties. */
function propertyObjects(script: Script): t.ObjectExpression[] {
  const types = classesIn(script).flatMap((type) => {
    const viewModel = type.api === "component" ? viewModelOf(type) : undefined;
    return viewModel?.form === "inline" ? [viewModel] : [type];
  });
  const mixed = script.nodes("CallExpression").filter(({ callee }) => canName(callee) === "define");
  return [
    ...types
      .filter((type) => type.api === "define" || isDefineObject(type))
      .flatMap((type) => type.members.sources.map(({ literal }) => literal)),
    ...mixed.flatMap((call) => objectOf(call.arguments[1])),
  ];
}

/** Every property definition, by the script that it is written in. */
const definitions = memoize((project: Project) => {
  const found = new Set<t.ObjectExpression>();
  const addProp = (value: t.Node): void => {
    const literal = literalOf(value);
    const item = literal?.type === "ArrayExpression" ? literal.elements[0] : undefined;
    if (item) addProp(item);
    if (literal?.type !== "ObjectExpression" || found.has(literal)) return;
    found.add(literal);
    for (const key of ["Type", "type"]) {
      const type = propertyNamed(literal, key);
      if (type?.type !== "ObjectProperty") continue;
      if (literalOf(type.value)?.type === "ArrayExpression") addProp(type.value);
      else objectOf(type.value).flatMap(memberValues).forEach(addProp);
    }
  };
  project.scripts.flatMap(propertyObjects).flatMap(memberValues).forEach(addProp);
  const byScript = new Map<Script, t.ObjectExpression[]>();
  for (const definition of found) append(byScript, scriptOf(definition), definition);
  return byScript;
});

export const defaults: Transform = {
  name: "can-define/default",
  version: 4,
  summary: "value and Value become default and Default in property definitions",
  script(script) {
    for (const definition of definitions(script.project).get(script) ?? []) {
      const [value, Value] = [propertyNamed(definition, "value"), propertyNamed(definition, "Value")];
      if (value && !propertyNamed(definition, "default") && !isResolver(memberValue(value)))
        renameKey(value, "default");
      if (Value && !propertyNamed(definition, "Default")) renameKey(Value, "Default");
    }
  },
};
