/** What can stand between a migrated project and a running app. `{name}` is filled in where it is reported. */
export const warningKinds = {
  "done-ssr":
    "done-ssr has no release for CanJS 6 and cannot render custom elements. To keep server rendering, stay on CanJS 5 with --can-version 5; otherwise remove done-ssr.",
  "internet-explorer":
    "IE 11 is a target, but the new classes need Proxy and custom elements, which it lacks. Drop IE 11 from the targets, or keep the legacy classes with --skip.",
  "steal-es5":
    'StealJS compiles classes to ES5 functions. Set "forceES5": false under "steal" in package.json, and list no es2015 preset in its "babelOptions".',
  "babel-es5":
    'Babel compiles classes to ES5 functions. Give preset-env targets that have classes, such as "defaults, not ie 11", and remove any es2015 preset or classes plugin.',
  "typescript-es5": 'TypeScript compiles classes to ES5 functions. Set "target" to "ES2015" or later.',
  "package-left-behind":
    "{name} has no release for CanJS {version}, and can install a second, older copy of CanJS beside it. Replace or remove it.",
  "package-not-moved": "{name} is not given as a version range, so it was left as it is. Point it at {version}.",
} as const;
