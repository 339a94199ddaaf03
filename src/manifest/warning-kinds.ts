/** What can stand between a migrated project and a running app. `{name}` is filled in where it is reported. */
export const warningKinds = {
  "done-ssr":
    "Server rendering cannot come along: {name} renders with CanJS 5, in a DOM that has no custom elements. Pages arrive empty until their script has run, for search engines too, and the server no longer sets their status code or inlines their data. To keep that, stay on CanJS 5 with --can-version 5. Or render in the browser, and serve the app's page as a file for every route, as done-serve --static does.",
  "internet-explorer":
    "IE 11 is a target, but the new classes need Proxy and custom elements, which it lacks. Drop IE 11 from the targets, or keep the legacy classes with --skip (--list names the transforms).",
  "done-plugin":
    '{name} has no release for CanJS 6, and these still need it: {files}. Until they are migrated, the app stops with "You can\'t have two versions of can-view-callbacks". Run can-migrate on the whole package, or stay on CanJS 5 with --can-version 5.',
  "settings-needed": "The new code needs changes to package.json, which this run leaves alone: {changes}.",
  "steal-es5":
    'StealJS compiles the class in {module} to an ES5 function, which cannot extend the native class in {base}. Make that script an ES module. Or, under "steal" in package.json, set "forceES5": false and "treeShaking": false, and give "babelOptions" the plugins "transform-class-properties" and "transform-object-rest-spread", and no es2015 preset.',
  "babel-es5":
    'Babel compiles the new classes to ES5 functions, which cannot extend a native class. Give preset-env targets that have classes, such as "defaults, not ie 11", and remove any es2015 preset or classes plugin.',
  "typescript-es5":
    'TypeScript compiles the new classes to ES5 functions, which cannot extend a native class. Set "target" to "ES2015" or later.',
  "package-left-behind":
    "{name} has no release for CanJS {version}, and can install a second, older copy of CanJS beside it. Replace or remove it.",
  "library-overridden":
    "{name} asks for an older CanJS ({needs}), and an app cannot run on two. An override gives it CanJS {version}, which it was not made for. Test what you use of it, or move to a release of it for CanJS {version}.",
  "library-too-old":
    '{name} asks for an older CanJS ({needs}), and installs a second copy. An app that loads both stops with "You can\'t have two versions of…". Move to a release of it for CanJS {version}, or replace it.',
  "live-reload":
    "A custom element cannot be defined twice, so live reload can no longer swap a component into the open page. After you edit one, its template or anything that it imports, reload the whole page.",
  "package-not-moved": "{name} is not given as a version range, so it was left as it is. Point it at {version}.",
} as const;
