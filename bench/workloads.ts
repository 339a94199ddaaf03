import { type Files, filesUnder, inTemporaryFolder, readFiles } from "../test/harness/files.ts";
import { copyDemos, copySpectre } from "../test/harness/published.ts";

export const MANIFEST = { "package.json": JSON.stringify({ name: "app", dependencies: { can: "^5.33.3" } }) };

export const times = <Item>(count: number, make: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, index) => make(index));

const sourcesOf = (copy: (folder: string) => Promise<void>): Promise<Files> =>
  inTemporaryFolder(async (folder) => {
    await copy(folder);
    const paths = filesUnder(folder).filter((path) => /\.(js|html|stache)$|^package\.json$/.test(path));
    return readFiles(folder, paths);
  });

export async function realCode(): Promise<Files> {
  return { ...(await sourcesOf(copySpectre)), ...(await sourcesOf(copyDemos)) };
}

/** One project of many packages. Each copy has its own name and tags, so that none links to another. */
export async function spectreCopies(count: number): Promise<Files> {
  const spectre = Object.entries(await sourcesOf(copySpectre));
  const copies = times(count, (index) => {
    const rename = (text: string) =>
      text.replaceAll("spectre-canjs", `spectre-${index}`).replace(/\b(sp|can-admin)-(?=[a-z])/g, `$1${index}-`);
    return spectre.map(([path, text]) => [`copy-${index}/${rename(path)}`, rename(text)]);
  });
  return { ...MANIFEST, ...Object.fromEntries(copies.flat()) };
}

/** The same copies as one package, with one script that loads them all. */
export async function joinedCopies(count: number): Promise<Files> {
  const sources = Object.entries(await spectreCopies(count))
    .filter(([path]) => !path.endsWith("/package.json"))
    .map(([path, text]) => [path, text.replace(/(?<=["'])spectre-(\d+)\//g, "~/copy-$1/")]);
  const main = times(count, (index) => `import "./copy-${index}/index";\n`).join("");
  return { ...Object.fromEntries(sources), "main.js": main };
}

const map = (index: number) => `
export const Item${index} = DefineMap.extend("Item${index}", {
  name: "string",
  count: { type: "number", default: ${index} },
  get label() {
    return this.name + ": " + this.count;
  }
});
`;

const component = (index: number) => `
Component.extend({
  tag: "item-${index}",
  view: "<p on:click='this.open()'>{{this.item.label}}</p>",
  ViewModel: {
    item: Item${index - 1},
    isOpen: { default: false },
    open() {
      this.isOpen = true;
    }
  }
});
`;

export function classes(count: number): Files {
  const definitions = times(count, (index) => (index % 2 ? component(index) : map(index)));
  return { ...MANIFEST, "classes.js": `import { Component, DefineMap } from "can";\n${definitions.join("")}` };
}

const PANEL = `import { Component } from "can";
import view from "./page.stache";

Component.extend({ tag: "side-panel", view: "<h2>{{this.heading}}</h2><content></content>", ViewModel: { heading: "string" } });
Component.extend({ tag: "long-page", view, ViewModel: { rows: "any", heading: "string" } });
`;

const section = (index: number) => `<side-panel heading:from="this.heading">
  {{#for(row of this.rows)}}
    <p class="row-${index}" on:click="row.open()">{{row.name}}</p>
  {{/for}}
</side-panel>
`;

export function template(sections: number): Files {
  return { ...MANIFEST, "page.js": PANEL, "page.stache": times(sections, section).join("") };
}
