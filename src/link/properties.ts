import type * as t from "@babel/types";
import { scriptOf } from "../parsed/script.ts";
import { callOf, isCall, isClass, isFunction, isMember, keyName, propertyValue } from "../syntax/nodes.ts";
import { assignedValues } from "./assignments.ts";
import { returnValues } from "./calls.ts";
import { type CanClass } from "./classes.ts";
import { viewModelOf } from "./components.ts";
import { connectionAt } from "./connections.ts";
import { valuesOf } from "./evaluate.ts";
import { instanceValues } from "./instances.ts";
import { staticValue } from "./members.ts";
import { exportedValues, namedGlobalValues } from "./modules.ts";
import { projectOf } from "./project.ts";
import { externalMember, gather, globalName, PRIMITIVE, UNKNOWN, type Value, type Values } from "./value.ts";

function componentValues(component: CanClass, name: string): Values {
  if (name === "element") return [component.as("element")];
  const viewModel = name === "viewModel" || name === "scope" ? viewModelOf(component) : undefined;
  return viewModel ? [viewModel.as("instance")] : UNKNOWN;
}

function staticValues(type: CanClass, name: string, at: t.Node): Values {
  if (name === "prototype") return [type.as("prototype")];
  const viewModel = name === "ViewModel" && type.api === "component" ? viewModelOf(type) : undefined;
  if (viewModel) return [viewModel.as("class")];
  const own = staticValue(type.staticMember(name));
  const assigned = type.lineage
    .map((one) => assignedValues(one.as("class"), name, at))
    .find((nodes) => nodes.length > 0);
  return assigned ? gather(assigned, valuesOf) : own ? valuesOf(own) : UNKNOWN;
}

function literalValues(owner: Value, node: t.Node, name: string): Values {
  const assigned = assignedValues(owner, name, node);
  const isInstance = owner.kind === "object";
  const inClass = isClass(node)
    ? node.body.body.find((one) => keyName(one) === name && "static" in one && one.static !== isInstance)
    : undefined;
  const own = inClass?.type === "ClassProperty" ? inClass.value : (inClass ?? propertyValue(node, name));
  if (isFunction(own) && "kind" in own && own.kind === "get") return returnValues(own);
  return own || assigned.length > 0 ? gather(own ? [own, ...assigned] : assigned, valuesOf) : UNKNOWN;
}

/** What reading a property of a value may give. */
export function propertyValues(owner: Value, name: string, at: t.Node): Values {
  switch (owner.kind) {
    case "external": {
      if (globalName(owner) === "") return namedGlobalValues(name, at);
      const assigned =
        owner.module === "" || (owner.name === "route" && name === "data") ? assignedValues(owner, name, at) : [];
      const { file } = scriptOf(at);
      const project = projectOf(file);
      const near = assigned.filter((node) => project.areRelated(file, scriptOf(node).file));
      const isPlatform = /^(document|location|module|console)\b/.test(globalName(owner) ?? "");
      if (near.length === 0 || isPlatform) return [externalMember(owner, name)];
      // Given an element, the router takes its view-model.
      const isRouted = (value: Value): boolean => owner.name === "route" && value.kind === "element";
      return gather(gather(near, valuesOf), (value) =>
        isRouted(value) ? propertyValues(value, "viewModel", at) : [value],
      );
    }
    case "module":
      return exportedValues(owner.file, name);
    case "node":
      return literalValues(owner, owner.node, name);
    case "object":
      return literalValues(owner, owner.of, name);
    case "class":
      return staticValues(owner.type, name, at);
    case "prototype":
      return owner.type.member(name)?.role === "method" ? instanceValues(owner.type, name) : UNKNOWN;
    case "instance":
      return owner.type.api === "component" ? componentValues(owner.type, name) : instanceValues(owner.type, name);
    case "element":
      if (owner.type.api === "class")
        return name === "viewModel" ? [owner.type.as("instance")] : instanceValues(owner.type, name);
      return name === "viewModel" ? componentValues(owner.type, name) : UNKNOWN;
    case "events":
      return name === "options" ? [owner] : componentValues(owner.type, name);
    case "deep":
      return name === "length" ? PRIMITIVE : isMember(at) && callOf(at) ? UNKNOWN : [owner];
    case "result": {
      const connection = isCall(owner.call) ? connectionAt(owner.call) : undefined;
      const type = /^(Map|ObjectType)$/.test(name)
        ? connection?.objectType
        : /^(List|ArrayType)$/.test(name)
          ? connection?.arrayType
          : undefined;
      return type ? [type.as("class")] : UNKNOWN;
    }
    default:
      return UNKNOWN;
  }
}
