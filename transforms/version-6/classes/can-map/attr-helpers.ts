import { code, join, memberName, type Call, type Member, type Script } from "../../../../src/authoring.ts";
import { useHelper } from "../../../compat/index.ts";
import { attr, removeAttr } from "../../../compat/parts/attr.ts";

/** Hands a call to a helper, where only the running code shows what the call means. */
export function throughHelper(script: Script, call: Call): void {
  const { object, optional } = call.callee as Member;
  const helper = useHelper(memberName(call.callee) === "attr" ? attr : removeAttr, call);
  const isOptional = optional || call.type === "OptionalCallExpression";
  const given = call.arguments.map((argument) => code`, ${argument}`);
  script.replace(
    call,
    isOptional
      ? code`((target) => target && ${helper}(target${join(given, "")}))(${object})`
      : code`${helper}(${object}${join(given, "")})`,
  );
}
