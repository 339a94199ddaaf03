// What done-autorender did with the app's view-model, as far as this app needs it.
import {
  assignmentTo,
  canName,
  definitionOf,
  isFunction,
  isIdentifierName,
  propertyValue,
  returnsOf,
  soleValue,
  type CanClass,
  type ClassMember,
  type Script,
  type t,
} from "../../../src/authoring.ts";
import type { ModuleWriter } from "./module-writer.ts";
import { mainExport } from "./script-parts.ts";

/** The plugin declared these where the class did not, so that they stayed out of the URL. */
const SERVER_KEYS = ["env", "request", "statusCode", "statusMessage"];

export function classExportedBy(script: Script | undefined): CanClass | undefined {
  const value = script && soleValue(mainExport(script));
  return value?.kind === "class" ? value.type : undefined;
}

/** The keys of the server that a view-model's module sets without declaring them. */
export const undeclaredServerKeys = (type: CanClass | undefined): string[] =>
  SERVER_KEYS.filter((key) => type && !type.member(key) && type.script.members(key).some((one) => assignmentTo(one)));

/** The function that gives a prop its first value. */
function initializerOf(member: ClassMember): t.Function | undefined {
  const definition = definitionOf(member);
  const given = ["default", "value", "get"].map((key) => propertyValue(definition, key));
  return [...given, member.role === "accessor" ? member.value : undefined].find(isFunction);
}

/** The statements that make the view-model, or one of its props, the route's data. */
export function routeDataLines(writer: ModuleWriter, type: CanClass | undefined, key: string | undefined): string[] {
  if (key === undefined) return ["route.data = viewModel"];
  const prop = isIdentifierName(key) ? `viewModel.${key}` : `viewModel[${writer.quote(key)}]`;
  const member = type?.member(key);
  const initializer = member && initializerOf(member);
  const results = initializer ? returnsOf(initializer) : [];
  const isDefaultData = results.length > 0 && results.every((result) => canName(result) === "route.data");
  const doesMore = initializer?.body.type === "BlockStatement" && initializer.body.body.length > 1;
  if (isDefaultData && !doesMore) return [];
  const isNew = member && ["Default", "Value"].some((one) => propertyValue(definitionOf(member), one));
  // The plugin did not use the value that it found there, but a new one of the same class.
  return isDefaultData || isNew
    ? [`route.data = ${prop}`]
    : [`route.data = new ${prop}.constructor()`, `${prop} = route.data`];
}

export function connectLines(type: CanClass | undefined): string[] {
  const call = "viewModel.connectedCallback(document.documentElement)";
  if (!type) return [`if (viewModel.connectedCallback) ${call}`];
  return type.member("connectedCallback") ? [call] : [];
}
