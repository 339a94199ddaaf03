import { code, join, memberName, type Call, type Member, type Script, type t } from "../../../../src/authoring.ts";
import { newMethod } from "../code/function-edits.ts";
import { declareOnce } from "../code/shared-declarations.ts";

const statements = (script: Script, lines: string[]): string[] => lines.map((line) => line + script.style.semi);

function declareAttr(script: Script, use: t.Node): string {
  return declareOnce(script, use, "attr", (name, at) => {
    const key = script.imports.use("key", at);
    const body = statements(script, [
      "if (target.attr) return target.attr(...args)",
      "if (args.length === 0) return target.get()",
      "const [path, value] = args",
      `if (typeof path === ${script.quote("object")}) return value ? target.updateDeep(path) : target.assignDeep(path)`,
      `return args.length === 1 ? ${key}.get(target, path) : ${key}.set(target, path, value)`,
    ]);
    return code`// Does what .attr() did, also for an observable that no longer has it.\n${newMethod(`function ${name}(target, ...args)`, ...body)}`;
  });
}

function declareRemoveAttr(script: Script, use: t.Node): string {
  return declareOnce(script, use, "removeAttr", (name) => {
    const body = statements(script, [
      "if (target.removeAttr) return target.removeAttr(path)",
      `const steps = String(path).split(${script.quote(".")})`,
      "const last = steps.pop()",
      "const owner = steps.reduce((map, step) => map && map[step], target)",
      "const value = owner ? owner[last] : undefined",
      "if (Array.isArray(owner)) owner.splice(last, 1)",
      "else if (owner) owner.deleteKey(last)",
      "return value",
    ]);
    return code`// Does what .removeAttr() did, also for an observable that no longer has it.\n${newMethod(`function ${name}(target, path)`, ...body)}`;
  });
}

/** Hands a call to a function of the file's own, where only the running code shows what the call means. */
export function throughHelper(script: Script, call: Call): void {
  const { object, optional } = call.callee as Member;
  const helper = (memberName(call.callee) === "attr" ? declareAttr : declareRemoveAttr)(script, call);
  const isOptional = optional || call.type === "OptionalCallExpression";
  const given = call.arguments.map((argument) => code`, ${argument}`);
  script.replace(
    call,
    isOptional
      ? code`((target) => target && ${helper}(target${join(given, "")}))(${object})`
      : code`${helper}(${object}${join(given, "")})`,
  );
}
