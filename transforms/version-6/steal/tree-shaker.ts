// StealJS takes a module for a list of re-exports, unless the last of its imports, variables and functions is something
// other than a bare import. It then deletes each `export class`, and runs the module again for a later importer, so
// that an element is defined twice. Turning variables into classes can leave a module in that shape.
import {
  code,
  endOf,
  isCanModule,
  isOnSteal,
  startOf,
  stealSettingsOf,
  type FindingKind,
  type Script,
  type t,
  type Transform,
} from "../../../src/authoring.ts";

export const shakenModule: FindingKind = {
  id: "steal-tree-shaking",
  message:
    'StealJS deletes this class, because the module declares no variable and imports no name. Import what it takes from the global can, or set "treeShaking": false under "steal" in package.json.',
};

function isShaken(script: Script): boolean {
  const last = script.nodes("ImportDeclaration").at(-1);
  const declarations = [...script.nodes("VariableDeclaration"), ...script.nodes("FunctionDeclaration")];
  return !last?.specifiers.length && declarations.every((node) => last && endOf(node) < startOf(last));
}

/** Nothing depends on when CanJS loads. Any other module keeps its turn, with a bare import. */
function importLast(script: Script, named: t.ImportDeclaration, last: t.ImportDeclaration): void {
  if (isCanModule(named.source.value)) script.statements.remove(named);
  else script.replace(named, code`import ${script.source(named.source)}${script.style.semi}`);
  script.statements.addAfter(last, script.source(named));
}

export const treeShaker: Transform = {
  name: "steal/tree-shaker",
  version: 6,
  summary: "Orders a module's imports so that StealJS's tree shaker leaves its classes alone",
  runsLastFor: ({ text }, manifests) =>
    manifests.some(isOnSteal) &&
    /\bclass\s[^{]*\bextends\b/.test(text) &&
    (/^\s*import\s*["']/m.test(text) || !/^\s*import\b/m.test(text)),
  script(script) {
    const manifest = script.project.manifestOf(script.file.path);
    if (script.module.format !== "esm" || script.file.isPage || !isOnSteal(manifest)) return;
    if (stealSettingsOf(manifest).settings.treeShaking === false || !isShaken(script)) return;
    const imports = script.nodes("ImportDeclaration");
    const withNames = imports.filter(({ specifiers }) => specifiers.length > 0);
    const named = withNames.findLast(({ source }) => isCanModule(source.value)) ?? withNames.at(-1);
    const [exported] = script.nodes("ExportNamedDeclaration").filter(({ declaration }) => declaration);
    const last = imports.at(-1);
    if (named && last) importLast(script, named, last);
    else if (exported) script.report(exported, shakenModule);
  },
};
