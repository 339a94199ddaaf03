import { doubtsOf, keyName, memoize, type Member, type Project, type Script } from "../../../../../src/authoring.ts";
import { readsIn } from "../../code/template-reads.ts";

export type SelfName = "viewModel" | "element";

/** `this` is known for what it is, and `options.viewModel` is what a constructor is given. */
function readsInScript(script: Script, name: SelfName): boolean {
  if (!script.text.includes(name)) return false;
  const isOutside = (member: Member): boolean =>
    member.object.type !== "ThisExpression" && script.source(member) !== "options.viewModel";
  return (
    script.members(name).some(isOutside) ||
    script.nodes("ObjectPattern").some(({ properties }) => properties.some((one) => keyName(one) === name))
  );
}

function isRead(project: Project, name: SelfName): boolean {
  // Whoever uses a library may read anything.
  if (project.isLoose || !project.options.seal) return true;
  const inKey = new RegExp(`(?<!\\bscope\\.)\\b${name}\\b`);
  return (
    project.scripts.some((script) => readsInScript(script, name)) ||
    project.files.some(({ templates }) =>
      templates.some((template) => readsIn(template).some(({ lookup }) => inKey.test(lookup.key))),
    ) ||
    doubtsOf(project).some(
      (doubt) => /^(unparsed-file|other-language|markup)$/.test(doubt.kind) && doubt.does(`.${name}`),
    )
  );
}

/** Which of a component's `.element` and `.viewModel` any code of the project may read from outside. */
export const selfNamesRead = memoize((project: Project): SelfName[] =>
  (["element", "viewModel"] as const).filter((name) => isRead(project, name)),
);
