// A plugin patched CanJS as it loaded. Other pages of the package may load the compatibility module too, so the part
// that stands in for it is a helper, which the script calls where it imported the plugin.
import { join, memberName, startOf, type ModuleImport, type Script } from "../../src/authoring.ts";
import { acrossApp } from "../common/related.ts";
import { addSetup, blockOf } from "../common/setup.ts";
import { appHasPart, useHelper, useRepair, type Part } from "./index.ts";

const calledOnLoad = (helper: Part): Part => ({
  name: `call-${helper.name
    .replace(/jQuery/i, "Jquery")
    .replace(/[A-Z]/g, "-$&")
    .toLowerCase()}`,
  kind: "repair",
  about: "It must be in place before the app's own modules run.",
  needs: [helper],
  source: `${helper.name}();`,
});

/** Whether some of the project's code runs after an import has loaded, and before the script's own statements. */
const precedesOwnModule = (script: Script, plugin: ModuleImport): boolean =>
  script.module.imports.some(
    ({ literal, specifier, form }) =>
      startOf(literal) > startOf(plugin.literal) &&
      form !== "dynamic" &&
      (script.project.resolve(script.file, specifier)?.scripts.length ?? 0) > 0,
  );

/** Has helpers called before any code that ran after an import. */
export function callInPlaceOf(script: Script, plugin: ModuleImport, helpers: readonly Part[]): void {
  if (precedesOwnModule(script, plugin)) {
    for (const helper of helpers) useRepair(calledOnLoad(helper), plugin.node);
  } else {
    const calls = helpers.map((helper) => `${useHelper(helper, blockOf(script, plugin))}()${script.style.semi}`);
    addSetup(script, plugin, join(calls, "\n"));
  }
}

const bareCalls = acrossApp((script) =>
  script
    .nodes("CallExpression")
    .filter((call) => call.arguments.length === 0)
    .map(({ callee }) => (callee.type === "Identifier" ? callee.name : memberName(callee))),
);

/** Whether an earlier step has had a script's app call a helper. */
export const appCalls = (script: Script, helper: Part): boolean =>
  appHasPart(script.file, helper) &&
  (appHasPart(script.file, calledOnLoad(helper)) || bareCalls(script).includes(helper.name));
