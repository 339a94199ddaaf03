// Small projects in which one user of a class is hidden in some way.
import fc from "fast-check";

const SUBJECTS = {
  map: {
    code: `import { DefineMap } from "can";\nconst Ticket = DefineMap.extend({ seat: "number" });`,
    uses: [
      `log("made", new Ticket({ seat: "4" }).seat);`,
      `log("extra", new Ticket({ seat: 1, note: "x" }).serialize());`,
      `const Gold = Ticket.extend({ perk: { default: 2 } }); log("extended", new Gold({ seat: "3" }).serialize());`,
    ],
  },
  list: {
    code: `import { DefineList } from "can";\nconst Ticket = DefineList.extend({ "#": "number" });`,
    uses: [
      `const a = new Ticket([1]); a.replace(["2", "3"]); log("replaced", a.serialize());`,
      `log("first", new Ticket(["5"]).get(0));`,
      `const b = new Ticket([]); b.on("add", () => log("added")); b.push(1); log("pushed", b.length);`,
      `const Sum = Ticket.extend({ get top() { return this[0]; } }); log("extended", new Sum(["7"]).top);`,
    ],
  },
  canMap: {
    code: `import CanMap from "can-map";\nconst Ticket = CanMap.extend({ seat: 1 });`,
    uses: [
      `const c = new Ticket(); c.attr("seat", 2); log("attr", c.attr("seat"));`,
      `const d = new Ticket({ row: 3 }); d.removeAttr("row"); log("removed", d.serialize());`,
      `const Free = Ticket.extend({ price: 0 }); log("extended", new Free().attr("price"));`,
    ],
  },
  component: {
    code: `import { Component } from "can";
const Ticket = Component.extend({ tag: "ticket-stub", view: "{{this.seat}}", ViewModel: { seat: "number" } });`,
    uses: [
      `log("rendered", new Ticket({ viewModel: { seat: "8" } }).element.textContent);`,
      `log("bound", new Ticket({ viewModel: { seat: "9" } }).viewModel.seat);`,
    ],
  },
};

const PLAIN = `"./data/ticket.js"`;

/** `hidden` stands in the user where `plain` would, and is swapped back to run it. */
const imported = (specifier, files = {}) => ({
  head: (clause) => `import ${clause} from "${specifier}";`,
  hidden: `"${specifier}"`,
  plain: PLAIN,
  files,
});
const loaded = (hidden, plain = `import(${PLAIN})`) => ({
  load: (name) => `const Ticket = (await ${hidden}).${name};`,
  hidden,
  plain,
});
const inFile = (path, before = "", after = "") => ({ ...imported("./data/ticket.js"), path, before, after });
const json = JSON.stringify;

const WAYS = {
  "tsconfig's paths": imported("@t/ticket", {
    "tsconfig.json": json({ compilerOptions: { paths: { "@t/*": ["./src/data/*"] } } }),
  }),
  "the package's imports": imported("#ticket", {
    "package.json": json({ imports: { "#ticket": "./src/data/ticket.js" } }),
  }),
  "StealJS's map": imported("stub", {
    "package.json": json({ name: "app", steal: { map: { stub: "app/src/data/ticket" } } }),
  }),
  "webpack's alias": imported("Store/ticket", {
    "webpack.config.js": `exports.resolve = { alias: { Store: __dirname + "/src/data" } };`,
  }),
  "another letter case": imported("./Data/Ticket"),
  "an unknown alias of a folder": imported("@store/ticket"),
  "an unknown alias that reads like a package": imported("store/ticket"),
  "an unknown alias of the file": imported("$stub"),
  "a loader before the path": imported("flow-loader!./data/ticket.js"),
  "StealJS's substitution": imported("./data/#{./kind}"),
  "a template": loaded("import(`./data/${window.kind}.js`)"),
  "a sum": loaded(`steal.import("~/src/data/" + window.kind)`),
  "a name from elsewhere": loaded("import(window.kind)"),
  "a computed require": loaded(`require("./data/" + window.kind)`),
  "Vite's glob": loaded(`Object.values(import.meta.glob("./data/*.js"))[0]()`),
  "webpack's context": loaded(`require.context("./data")("./ticket.js")`),
  "an unknown loader": loaded(`fetchModule("./data/ticket.js")`),
  "a name that a bundler provides": { head: () => "", before: "/* provided */", provides: true },
  "a dot folder": {
    ...imported("../src/data/ticket.js"),
    plain: `"../src/data/ticket.js"`,
    path: ".storybook/user.js",
  },
  "a Vue component": inFile("src/user.vue", "<template><p>{{ a }}</p></template>\n<script>\n", "</script>\n"),
  "a server's page": inFile("src/user.jsp", `<%@page session="false" %>\n<script type="module">\n`, "</script>\n"),
  "another language": inFile("src/user.es6"),
  "a syntax error": inFile("src/user.js", "", "const user = <%= user %>;\n"),
};

function build(way, subject, uses, isNamed) {
  const {
    head,
    load,
    hidden = "",
    plain = "",
    files,
    provides,
    path = "src/user.js",
    before = "",
    after = "",
  } = WAYS[way];
  const clause = isNamed ? "{ Ticket }" : "Ticket";
  const body = [load?.(isNamed ? "Ticket" : "default") ?? "", ...uses].join("\n  ");
  const runnable = path.replace(/\.\w+$/, ".js");
  return {
    way,
    files: {
      "package.json": "{}",
      "src/data/ticket.js": `${SUBJECTS[subject].code}\nexport ${isNamed ? "{ Ticket }" : "default Ticket"};\n`,
      "src/bystander.js": `import { DefineMap } from "can";\nconst Bystander = DefineMap.extend({ a: "number" });\nnew Bystander();\n`,
      [path]: `${before}${head?.(clause) ?? ""}\nexport default async function ({ log }) {\n  ${body}\n}\n${after}`,
      ...files,
    },
    /** The same project, before or after a migration, as any bundler can run it. */
    reveal(texts) {
      const script = texts[path].replace(before, provides ? `import ${clause} from ${PLAIN};` : "").replace(after, "");
      return {
        ...texts,
        [runnable]: script.replace(hidden, plain),
        "main.js": `export { default } from "./${runnable}";`,
      };
    },
  };
}

export const projects = fc
  .tuple(fc.constantFrom(...Object.keys(WAYS)), fc.constantFrom(...Object.keys(SUBJECTS)), fc.boolean())
  .chain(([way, subject, isNamed]) =>
    fc
      .subarray(SUBJECTS[subject].uses, { minLength: 1, maxLength: 2 })
      .map((uses) => build(way, subject, uses, isNamed)),
  );
