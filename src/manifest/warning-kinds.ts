/** What can stand between a migrated project and a running app. `{name}` is filled in where it is reported. */
export const warningKinds = {
  "done-ssr":
    "done-ssr has no release for CanJS 6 and cannot render custom elements. To keep server rendering, stay on CanJS 5 with --can-version 5. If you render on the server some other way, stay on Component with --skip can-stache-element.",
  "internet-explorer":
    "IE 11 is a target, but the new classes need Proxy and custom elements, which it lacks. Drop IE 11 from the targets, or keep the legacy classes with --skip (--list names the transforms).",
  "done-plugin":
    '{name} has no release for CanJS 6: it loads a second CanJS, and the app stops with "You can\'t have two versions of can-view-callbacks". Replace it with steal-stache and plain modules, or stay on CanJS 5 with --can-version 5.',
  "steal-es5":
    'StealJS compiles the new classes to ES5 functions, which cannot extend a native class. Under "steal" in package.json, set "forceES5": false and "treeShaking": false, and "babelOptions": { "plugins": ["transform-class-properties", "transform-object-rest-spread"] } with no es2015 preset.',
  "babel-es5":
    'Babel compiles the new classes to ES5 functions, which cannot extend a native class. Give preset-env targets that have classes, such as "defaults, not ie 11", and remove any es2015 preset or classes plugin.',
  "typescript-es5":
    'TypeScript compiles the new classes to ES5 functions, which cannot extend a native class. Set "target" to "ES2015" or later.',
  "package-left-behind":
    "{name} has no release for CanJS {version}, and can install a second, older copy of CanJS beside it. Replace or remove it.",
  "package-not-moved": "{name} is not given as a version range, so it was left as it is. Point it at {version}.",
} as const;
