import { propertiesOf } from "./dependencies.ts";
import { setValue } from "./json-edits.ts";

export const STEAL_OVERRIDES = "steal-overrides";

/** A configuration module for StealJS, which checks the ranges that each package asks for and knows no overrides. */
export function stealOverridesModule(libraries: readonly string[]): string {
  return `// These libraries ask for an older CanJS. package.json overrides that, but StealJS would still insist on it.
// Delete this file, and its entry in steal.configDependencies, when none is left.
var libraries = [${libraries.map((name) => JSON.stringify(name)).join(", ")}];

var loader = require("@loader");
var options = loader.jsonOptions || (loader.jsonOptions = {});
var earlierTransform = options.transform;

options.transform = function (load, json) {
  if (json && libraries.indexOf(json.name) >= 0) {
    [json.dependencies || {}, json.peerDependencies || {}].forEach(function (ranges) {
      Object.keys(ranges).forEach(function (name) {
        if (/^(can|can-.*|steal-stache)$/.test(name)) ranges[name] = "*";
      });
    });
  }
  return earlierTransform ? earlierTransform.call(this, load, json) : json;
};
`;
}

const stealKey = (json: Record<string, unknown>) => (json.steal === undefined && json.system ? "system" : "steal");

/** One of StealJS's lists of modules in a parsed `package.json`. */
export function stealList(json: Record<string, unknown>, name: "plugins" | "configDependencies"): string[] {
  const list = propertiesOf(json[stealKey(json)])[name];
  return Array.isArray(list) ? list.map(String) : [];
}

export function addConfigDependency(text: string, module: string): string {
  const json = propertiesOf(JSON.parse(text));
  return setValue(text, [stealKey(json), "configDependencies", stealList(json, "configDependencies").length], module);
}
