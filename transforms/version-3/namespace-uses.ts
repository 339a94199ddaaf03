import {
  accessOf,
  bindingOf,
  canName,
  externalSpecifier,
  isNamespaceModule,
  memberName,
  memoize,
  parentOf,
  WHOLE,
  type Script,
  type t,
} from "../../src/authoring.ts";

/** One place where a script takes something from the `can` object. */
export interface NamespaceUse {
  script: Script;
  /** The expression that is the namespace. */
  root: t.Node;
  /** The whole `can.name`, or the root if it is used by itself. */
  node: t.Node;
  /** Such as `Map` or `view.attr`; empty if the root is used by itself. */
  name: string;
}

/** Members of these are APIs of their own. */
const NESTED = /^(view\.\w+|batch\.trigger|(Observe|Map)\.(startBatch|stopBatch|triggerBatch)|Observe\.List)$/;

function rootsIn(script: Script): Set<t.Node> {
  const records = script.module.imports.filter(({ specifier }) =>
    isNamespaceModule(externalSpecifier(script, specifier) ?? ""),
  );
  const imported = records
    .flatMap(({ names }) => names)
    .flatMap(({ local, imported: name }) =>
      /^(default|can)$/.test(name) || name === WHOLE ? (bindingOf(local) ?? []) : [],
    );
  const passedOn = script.bindings.filter(({ name, identifier }) => name === "can" && canName(identifier) === "");
  return new Set([
    ...[...imported, ...passedOn].flatMap(({ references }) => references),
    ...(script.globals.get("can") ?? []),
    ...script.members("can").filter((member) => canName(member) === ""),
    ...records.flatMap(({ form, node }) => (form === "require" && accessOf(node) ? [node] : [])),
  ]);
}

function useAt(script: Script, root: t.Node): NamespaceUse {
  const first = accessOf(root);
  const name = memberName(first);
  if (!first || name === undefined) return { script, root, node: root, name: "" };
  const second = accessOf(first);
  const nested = `${name}.${memberName(second)}`;
  return second && memberName(second) && NESTED.test(nested)
    ? { script, root, node: second, name: nested }
    : { script, root, node: first, name };
}

export const namespaceUsesIn = memoize((script: Script): NamespaceUse[] =>
  [...rootsIn(script)].filter((root) => !parentOf(root)?.type.startsWith("TS")).map((root) => useAt(script, root)),
);
