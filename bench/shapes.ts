// Ordinary shapes of code in which every class meets every other in one place.
import type { Files } from "../test/harness/files.ts";
import { MANIFEST, times } from "./workloads.ts";

const IMPORT = 'import { Component, DefineList, DefineMap } from "can";\n';
const lines = (count: number, make: (index: number) => string): string => times(count, make).join("\n") + "\n";
const map = (index: number) => `const Item${index} = DefineMap.extend({ name: "string", size${index}: "number" });`;
const files = (count: number, make: (index: number) => Files): Files => Object.assign({}, ...times(count, make));

/** One file of maps, an instance of each passed to one function that writes to it. */
export function sharedFunction(count: number): Files {
  const rename = "function rename(item, name) {\n  item.name = name;\n  item.assign({ name });\n  return item;\n}\n";
  const calls = lines(count, (index) => `rename(new Item${index}(), "name ${index}");`);
  return { ...MANIFEST, "items.js": IMPORT + lines(count, map) + rename + calls };
}

/** A module for each class, one that passes them all on with `export *`, and as many that import from that. */
export function barrel(count: number): Files {
  return {
    ...MANIFEST,
    "models/index.js": lines(count, (index) => `export * from "./item-${index}.js";`),
    ...files(count, (index) => ({
      [`models/item-${index}.js`]: `${IMPORT}export ${map(index)}\n`,
      [`users/user-${index}.js`]: `import { Item${index} } from "../models/index.js";\nexport default new Item${index}({ name: "a" });\n`,
    })),
  };
}

/** Modules that each extend one base class, whose methods write to them, and that one list holds. */
export function subclasses(count: number): Files {
  const base = 'export const Base = DefineMap.extend({\n  name: "string",\n  rename(name) { this.name = name; }\n});\n';
  return {
    ...MANIFEST,
    "base.js": `${IMPORT}${base}export const all = new DefineList([]);\n`,
    ...files(count, (index) => ({
      [`item-${index}.js`]: `import { all, Base } from "./base.js";
const Item${index} = Base.extend({ size${index}: "number" });
const item = new Item${index}();
item.rename("a");
item.on("name", () => all.push(item));
`,
    })),
  };
}

/** Components that share one view-model, each in a module of its own, and one template that uses them all. */
export function components(count: number): Files {
  return {
    ...MANIFEST,
    "panel.js": `${IMPORT}export default DefineMap.extend({ title: "string", open() { this.title = "open"; } });\n`,
    "page.stache": lines(count, (index) => `<panel-${index} title:from="this.title">${index}</panel-${index}>`),
    "main.js": `import "./page.stache";\n${lines(count, (index) => `import "./panel-${index}.js";`)}`,
    ...files(count, (index) => ({
      [`panel-${index}.js`]: `${IMPORT}import ViewModel from "./panel.js";
Component.extend({ tag: "panel-${index}", view: "<h2 on:click='open()'>{{title}}</h2><content/>", ViewModel });
`,
    })),
  };
}
