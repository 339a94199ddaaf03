// The exports of a component's new module: those of done-component that the project may use.
import {
  accessOf,
  bindingOf,
  keyName,
  memberName,
  memoize,
  parentOf,
  valuesOf,
  WHOLE,
  type Project,
  type ProjectFile,
  type t,
} from "../../../src/authoring.ts";
import type { Mention } from "./mentions.ts";
import type { Move } from "./moves.ts";
import { exportsReadFromDefault, PLUGIN_EXPORTS } from "./renaming.ts";
import { isPackageMain } from "./settings.ts";

const mayBeModule = (node: t.Node): boolean => valuesOf(node).some(({ kind }) => /^(unknown|module)$/.test(kind));

/** The plugin's exports that the project reads from something that may be a module. */
const readFromAnyModule = memoize(({ scripts }: Project): string[] =>
  PLUGIN_EXPORTS.filter(
    // Elements have a `viewModel` too, and only the oldest plugin exported one.
    (name) =>
      name !== "viewModel" &&
      scripts.some(
        (script) =>
          script.members(name).some(({ object }) => mayBeModule(object)) ||
          script.nodes("ObjectPattern").some((pattern) => {
            const holder = parentOf(pattern);
            const source = holder?.type === "VariableDeclarator" ? holder.init : undefined;
            return pattern.properties.some((one) => keyName(one) === name) && (!source || mayBeModule(source));
          }),
      ),
  ),
);

function readThrough(mention: Mention): readonly (string | undefined)[] {
  const { record, handsOut, file } = mention;
  if (handsOut) return readFromAnyModule(file.project);
  if (record?.form === "reexport") return PLUGIN_EXPORTS.slice(0, 2);
  if (record?.form === "require" && record.names.length === 0) return [memberName(accessOf(record.node))];
  const named = (record?.names ?? []).flatMap(({ imported, local }) =>
    imported === WHOLE
      ? (bindingOf(local)?.references ?? []).flatMap((one) =>
          accessOf(one) ? [memberName(accessOf(one))] : readFromAnyModule(file.project),
        )
      : [imported],
  );
  return [...named, ...exportsReadFromDefault(mention)];
}

/** What the module must export beside its default. A library's users are out of sight, so it keeps all. */
export function exportsNeeded(file: ProjectFile, { mentions }: Move): string[] {
  const isPublic = !file.project.options.seal || isPackageMain(file);
  const read = new Set([...(isPublic ? PLUGIN_EXPORTS.slice(0, 2) : []), ...mentions.flatMap(readThrough)]);
  return PLUGIN_EXPORTS.filter((name) => read.has(name));
}
