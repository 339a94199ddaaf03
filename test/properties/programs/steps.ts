// The program's main function: it shows a component, then edits, types, clicks and removes, and logs the page each time.
import { type Code, code, type Part, part } from "./code.ts";
import { construction } from "./components.ts";
import { bindings } from "./controls.ts";
import type { Dice } from "./dice.ts";
import { edit, whenHeld } from "./edits.ts";
import { expression, summary, textFrom } from "./reads.ts";
import type { Tag } from "./scopes.ts";
import { instanceOf, type Place, type Shape, somePlace } from "./shapes.ts";
import { newInstance } from "./values.ts";

const USER = [
  part(
    `function press(index) {
  const all = document.querySelectorAll("button, [type=checkbox]");
  if (all.length) all[index % all.length].click();
}\n`,
    "press",
  ),
  part(
    `function enter(index, typed, events) {
  const all = document.querySelectorAll("input:not([type]), select");
  if (!all.length) return;
  const field = all[index % all.length];
  field.value = typed;
  for (const name of events) field.dispatchEvent(new Event(name, { bubbles: true }));
}\n`,
    "enter",
  ),
];

const LOOK = `  async function look(step) {
    await tick();
    const shown = (one) => (one.matches("i") ? one.title : one.matches("[type]") ? one.checked : one.value);
    log(step, text(), Array.from(document.querySelectorAll("input, select, i"), shown));
  }\n`;

/** Shows the component, and declares `root`, its element, and `app`, its view-model. */
function mounting(dice: Dice, tag: Tag, roots: Place[]): Code {
  const find = `const root = document.querySelector("${tag.name}");`;
  const app = part(`\n  const app = ${dice.pick("root.viewModel", "viewModel(root)")};`, "app");
  const data = roots.map(({ path }) => part(`${path}, `));
  const rendered = code`document.body.appendChild(stache(\`<${tag.name}${bindings(dice, tag, roots)}/>\`)({ ${data}}));`;
  const made = code`document.body.appendChild(${construction(dice, tag, roots)}.element);`;
  return code`${dice.pick(rendered, rendered, made)}\n  ${find}${app}`;
}

function listener(dice: Dice, roots: Place[]): Code | undefined {
  const place = somePlace(dice, roots, ({ key }) => key);
  if (!place?.owner) return undefined;
  const handler = code`(event, next) => log("heard ${place.key ?? ""}", ${summary(dice, { path: "next", type: place.type })})`;
  const { owner, key = "" } = place;
  const brief = code`{ const held = ${owner.path}, hear = ${handler}; held.on("${key}", hear); setTimeout(() => held.off("${key}", hear), 50); }`;
  return whenHeld(owner, dice.chance(0.4) ? brief : code`${owner.path}.on("${key}", ${handler})`);
}

/** Reaches into one of the components on the page. */
function innerEdit(dice: Dice, tags: Tag[]): Code | undefined {
  const tag = dice.among(tags);
  if (!tag) return undefined;
  const inner = [{ path: "inner", type: instanceOf(tag.viewModel) }];
  const find = `const found = document.querySelector("${tag.name}"), inner = found && viewModel(found);`;
  return code`{ ${find} ${edit(dice, inner)} }`;
}

function step(dice: Dice, roots: Place[], models: Shape[], tags: Tag[]): Code | undefined {
  const press = () => `press(${dice.between(0, 11)});`;
  const events = dice.pick('["input", "change"]', '["input", "change"]', '["input"]');
  const enter = () => `enter(${dice.between(0, 11)}, ${dice.pick('"1"', '"2"', '"a"', '"typed"', '""')}, ${events});`;
  const change = () => edit(dice, roots);
  return dice.attempt<Code>(
    ...[press, press, enter, enter, change, change, change, change],
    () => code`queues.batch.start(); ${part(change())} ${part(change())} queues.batch.stop();`,
    () => code`log("read", ${textFrom(dice, roots)});`,
    () => listener(dice, roots),
    () => innerEdit(dice, tags),
    () => {
      const { value, type } = expression(dice, roots, models);
      return code`{ const made = ${value}; log("made", ${textFrom(dice, [{ path: "made", type }])}); }`;
    },
  );
}

export function main(dice: Dice, models: Shape[], tags: Tag[]): Code {
  const tag = tags.at(-1);
  if (!tag) return "";
  const roots: Place[] = [];
  const lines: Part[] = [];
  const add = (statement: Code | undefined, name?: string) =>
    statement && lines.push(part(code`  ${statement}\n  await look("${lines.length}");\n`, name));
  const steps = (min: number, max: number) => dice.several(min, max, () => add(step(dice, roots, models, tags)));
  const store = () => {
    const shape = dice.among(models);
    if (!shape) return;
    const path = dice.name("store");
    add(code`const ${path} = ${newInstance(dice, shape)};`, path);
    roots.push({ path, type: instanceOf(shape) });
  };

  dice.several(0, 2, store);
  add(mounting(dice, tag, roots), "root");
  roots.push({ path: "app", type: instanceOf(tag.viewModel) });
  steps(6, 10);
  store();
  if (dice.chance(0.3))
    add(
      dice.pick(
        "document.body.append(root);",
        'for (const box of root.querySelectorAll("div")) box.parentNode.insertBefore(box, box.nextSibling);',
      ),
    );
  steps(6, 10);
  add("root.remove();");
  steps(1, 3);
  return code`${USER}\nexport default async function ({ log, tick, text }) {\n${LOOK}${lines}}\n`;
}
