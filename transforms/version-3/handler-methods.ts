import {
  propertyValue,
  componentsRendering,
  append,
  isFunction,
  keyName,
  literalOf,
  memberValue,
  memoize,
  viewModelOf,
  type Project,
  type Template,
  type t,
} from "../../src/authoring.ts";
import { dataGivenTo } from "../common/sites.ts";

/** Every function that is a member of an object literal, by its key. */
const methodsByName = memoize(({ scripts }: Project) => {
  const methods = new Map<string, t.Function[]>();
  for (const script of scripts) {
    for (const member of [...script.nodes("ObjectMethod"), ...script.nodes("ObjectProperty")]) {
      const value = memberValue(member);
      const fn = value.type === "Identifier" ? literalOf(value) : value;
      if (isFunction(fn)) append(methods, keyName(member) ?? "", fn);
    }
  }
  return methods;
});

/** The functions that a handler's name may mean, and whether it surely means them. */
export function methodsFor(template: Template, key: string): { methods: t.Function[]; isSure: boolean } {
  const { project } = template.file;
  const name = key.split(/[./@]/).at(-1) ?? "";
  const named = methodsByName(project).get(name) ?? [];
  if (named.length < 2 || name !== key) return { methods: named, isSure: named.length < 2 };
  const data = dataGivenTo(template);
  const types = [
    ...componentsRendering(template).flatMap((component) => viewModelOf(component) ?? []),
    ...data.flatMap((value) => (value.kind === "instance" ? value.type : [])),
  ];
  const members = [
    ...types.map((type) => type.member(name)?.value),
    ...data.map((value) => (value.kind === "node" ? propertyValue(value.node, name) : undefined)),
  ];
  const own = members.map((value) => (isFunction(value) ? value : literalOf(value))).filter(isFunction);
  return own.length > 0 ? { methods: own, isSure: true } : { methods: named, isSure: false };
}
