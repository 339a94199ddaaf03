// A whole CanJS 5 program, made from a seed, in the form of a behaviour case.
import type { Files } from "../../harness/files.ts";
import { type Code, type Part, part, render, wordsOf } from "./code.ts";
import { component } from "./components.ts";
import { Dice } from "./dice.ts";
import { modelClasses } from "./models.ts";
import type { Tag } from "./scopes.ts";
import type { Shape } from "./shapes.ts";
import { main } from "./steps.ts";

export interface Program {
  classes: Part[];
  main: Code;
  /** These hold no text. While one is there, each class has a file, or CanJS is imported by its single packages. */
  layout: { manyFiles?: Part; singlePackages?: Part };
}

const PACKAGES = {
  Component: "can-component",
  DefineList: "can-define/list/list",
  DefineMap: "can-define/map/map",
  Reflect: "can-reflect",
  queues: "can-queues",
  stache: "can-stache",
  value: "can-value",
  viewModel: "can-view-model",
};

export function generateProgram(seed: number): Program {
  const dice = new Dice(seed);
  const models: Shape[] = [];
  const tags: Tag[] = [];
  const classes = [...modelClasses(dice, models), ...dice.several(1, 3, () => component(dice, models, tags)).flat()];
  const sometimes = () => (dice.chance(0.3) ? part("") : undefined);
  return { classes, main: main(dice, models, tags), layout: { manyFiles: sometimes(), singlePackages: sometimes() } };
}

function canImports(text: string, singly: boolean): string {
  const used = Object.entries(PACKAGES).filter(([name]) => new RegExp(`(?<![.\\w])${name}(?![:\\w])`).test(text));
  if (singly) return used.map(([name, from]) => `import ${name} from "${from}";\n`).join("");
  return used.length > 0 ? `import { ${used.map(([name]) => name).join(", ")} } from "can";\n` : "";
}

export function filesOf({ classes, main, layout }: Program, dropped: ReadonlySet<Part> = new Set()): Files {
  const has = (option?: Part) => option !== undefined && !dropped.has(option);
  const module = (text: string, imports = "") => `${canImports(text, has(layout.singlePackages))}${imports}\n${text}`;
  const header = "// can 5 -> 6\n";
  if (!has(layout.manyFiles)) return { "main.js": header + module(render([classes, main], dropped)) };

  const present = classes.filter(has);
  const importsFor = (text: string, earlier: Part[]) => {
    const words = new Set(wordsOf(text));
    const needed = earlier.filter(({ name = "" }) => words.has(name) || words.has(`x-${name.toLowerCase()}`));
    return needed.map(({ name = "" }) => `import ${words.has(name) ? `${name} from ` : ""}"./${name}.js";\n`).join("");
  };
  const files = present.map((declaration, index) => {
    const text = render(declaration, dropped);
    const source = module(`${text}export default ${declaration.name};\n`, importsFor(text, present.slice(0, index)));
    return [`${declaration.name}.js`, source] as const;
  });
  const text = render(main, dropped);
  return { ...Object.fromEntries(files), "main.js": header + module(text, importsFor(text, present)) };
}
