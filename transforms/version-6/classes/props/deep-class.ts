import { block, braces, code, parentOf, type Family, type Script, type t } from "../../../../src/authoring.ts";
import { pascalCase } from "../code/names.ts";
import { declareOnce } from "../code/shared-declarations.ts";
import { staticMember } from "../core/draft.ts";
import { hiddenEntry } from "../data/plain-keys.ts";

/**
 * The name of a class, declared in the script if need be, whose nested data is observable as a legacy instance's was.
 * Its `hiddenKeys` are left out when it is serialized.
 */
export function deepClass(script: Script, family: Family, use: t.Node, hiddenKeys: readonly string[] = []): string {
  const { imports, style } = script;
  const [wish, base, key] =
    family === "list"
      ? ["DeepArray", "ObservableArray", "items"]
      : ["DeepObject", "ObservableObject", "propertyDefaults"];
  const suffix = hiddenKeys.length > 0 ? pascalCase(`with ${hiddenKeys.join(" ")}`) : "";
  return declareOnce(script, use, wish + suffix, (name, at) => {
    const props = hiddenKeys.map((hidden) => hiddenEntry(script, at, hidden));
    const members = [
      ...(props.length > 0 ? [staticMember(script, "props", braces(script, props, false))] : []),
      staticMember(script, key, imports.use("DeepObservable", at)),
    ];
    const rest = code`extends ${imports.use(base, at)} ${block(members, "\n\n")}`;
    // Classic scripts share one scope, in which only `var` may be declared twice.
    const isShared = parentOf(at) === script.program && script.module.format === "global";
    return isShared ? code`var ${name} = class ${rest}${style.semi}` : code`class ${name} ${rest}`;
  });
}
