// StealJS compiles the classes of ES modules to functions, and leaves those of other scripts as they are. Such a
// function can extend CanJS's classes, which allow for it, but not a native class of the project.
import { posix } from "node:path";
import {
  append,
  classesOfProject,
  dependsOn,
  isOnSteal,
  memoize,
  scriptOf,
  stealSettingsOf,
  type CanClass,
  type FindingKind,
  type Manifest,
  type Notice,
  type Project,
  type Transform,
} from "../../../src/authoring.ts";

export const largerBundle: Notice = {
  id: "steal-native-classes",
  message:
    "An ES module extends a class of a script that StealJS does not compile, so package.json now turns off compiling to ES5 and tree shaking. The bundle grows. To undo that, make the script an ES module.",
};

export const compiledClass: FindingKind = {
  id: "steal-compiled-class",
  message:
    "StealJS compiles this class to an ES5 function, which cannot extend the native class in {base}. Make that script an ES module, or change the settings as the steal-es5 warning says.",
};

/** Without `forceES5`, StealJS also drops the preset that reads class fields and `{ ...object }`. */
const KEEPING_CLASSES = {
  forceES5: false,
  treeShaking: false,
  babelOptions: { plugins: ["transform-class-properties", "transform-object-rest-spread"] },
};

/** steal-tools compiles to ES5 while it shakes the tree, whatever `forceES5` says. */
function compilesClasses(manifest: Manifest): boolean {
  const { forceES5, treeShaking, babelOptions } = stealSettingsOf(manifest).settings;
  const hasPreset = /es2015(-no-commonjs|-loose|-classes)?"/.test(JSON.stringify(babelOptions ?? {}));
  return forceES5 !== false || hasPreset || (treeShaking !== false && dependsOn(manifest, "steal-tools"));
}

const isCompiled = ({ script }: CanClass): boolean => script.module.format === "esm";

const extendsNativeClass = (type: CanClass): boolean =>
  type.form === "class" &&
  isCompiled(type) &&
  !type.script.file.isDocument &&
  type.parent?.form === "class" &&
  !isCompiled(type.parent);

/** The project's own Babel settings would have to be merged, and its decorators need the preset. */
function canChangeSettings(project: Project, manifest: Manifest): boolean {
  const { forceES5, treeShaking, babelOptions } = stealSettingsOf(manifest).settings;
  const needsPreset = project.scripts.some((script) => script.nodes("Decorator").length > 0);
  return babelOptions === undefined && forceES5 !== true && treeShaking !== true && !needsPreset;
}

function reportClass({ node, parent }: CanClass, { folder }: Manifest): Record<string, string> {
  const script = scriptOf(node);
  const base = posix.relative(folder, parent?.script.file.path ?? "");
  script.report(node, compiledClass, { base });
  return { base, module: posix.relative(folder, script.file.path) };
}

const keepClassesNative = memoize((project: Project): void => {
  const byManifest = new Map<Manifest, CanClass[]>();
  for (const type of classesOfProject(project).filter(extendsNativeClass))
    append(byManifest, project.manifestOf(type.script.file.path), type);
  for (const [manifest, subclasses] of byManifest) {
    if (!isOnSteal(manifest) || !compilesClasses(manifest)) continue;
    const { folder } = manifest;
    if (canChangeSettings(project, manifest)) {
      for (const [name, value] of Object.entries(KEEPING_CLASSES))
        project.settings.push({ folder, path: [stealSettingsOf(manifest).key, name], value });
      project.notices.add(largerBundle);
    } else {
      const [values = {}] = subclasses.map((type) => reportClass(type, manifest));
      project.concerns.push({ id: "steal-es5", folder, values });
    }
  }
});

export const nativeClasses: Transform = {
  name: "steal/native-classes",
  version: 6,
  summary: "Stops StealJS from compiling classes to ES5, where one extends a native class",
  runsLastFor: ({ text }, manifests) => manifests.some(isOnSteal) && /\bclass\s[^{]*\bextends\b/.test(text),
  file: ({ project }) => keepClassesNative(project),
};
