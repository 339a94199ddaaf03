import { bindingOf, canName, code, type Transform } from "../../../src/authoring.ts";

export const oneImport: Transform = {
  name: "tidy/one-import",
  version: 6,
  summary: 'With --tidy: takes DeepObservable from "can", beside the other names',
  tidies: true,
  runsAloneFor: ({ text }) => /["']can-deep-observable["']/.test(text) && /from\s*["']can["']/.test(text),
  script(script) {
    const imports = script.nodes("ImportDeclaration").filter(({ importKind }) => importKind !== "type");
    const apart = imports.find(({ source }) => source.value === "can-deep-observable");
    const [name, ...others] = apart?.specifiers ?? [];
    const last = imports.find(({ source }) => source.value === "can")?.specifiers.at(-1);
    if (script.file.isDocument || !apart || !name || others.length > 0 || last?.type !== "ImportSpecifier") return;
    const isPlain =
      name.local.name === "DeepObservable" && canName(bindingOf(name.local)?.identifier) === "DeepObservable";
    const hasComment =
      script.statements.startWithComments(apart) !== apart.start || script.commentsIn(apart).length > 0;
    if (!isPlain || hasComment || !script.canEdit(apart) || !script.canEdit(last)) return;
    const isOnOwnLine = /\n[ \t]*$/.test(script.text.slice(0, last.start ?? 0));
    script.after(last, isOnOwnLine ? code`,\nDeepObservable` : ", DeepObservable");
    script.statements.remove(apart);
  },
};
