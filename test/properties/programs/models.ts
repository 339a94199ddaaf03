// Map classes, their subclasses and their typed lists.
import { type Code, code, type Part, part } from "./code.ts";
import type { Dice } from "./dice.ts";
import { command, getter, members, type Owner, query } from "./members.ts";
import { textFrom } from "./reads.ts";
import { emptyShape, instanceOf, type ListType, recordShape, type Shape } from "./shapes.ts";
import { primitiveProp } from "./stored-props.ts";

export const ownerOf = (shape: Shape, models: Shape[]): Owner => ({
  shape,
  self: [{ path: "this", type: instanceOf(shape) }],
  models,
});

/** Some classes stay on the legacy API, and must go on working beside the others. */
export const ignored = (dice: Dice): Code => (dice.chance(0.04) ? part("// can-migrate-ignore\n") : "");

export const inheriting = ({ fields, methods }: Shape, name?: string): Shape => ({
  ...emptyShape(name),
  fields: [...fields],
  methods: [...methods],
});

/** Redefines one inherited prop and one inherited method, where the parent has such. */
function overrides(dice: Dice, parent: Shape): Part[] {
  const field = dice.among(parent.fields.filter(({ name }) => /^(string|number)/.test(name)));
  const method = dice.among(parent.methods.filter(({ returns }) => returns?.kind === "string"));
  const kind = field?.type.kind === "number" ? "number" : "string";
  const found: Part[] = [];
  if (field && dice.chance(0.4)) found.push(part(code`  ${field.name}: ${primitiveProp(dice, kind).definition},\n`));
  if (method) {
    const inherited = `${parent.name}.prototype.${method.name}.call(this)`;
    const more = textFrom(dice, [{ path: "this", type: instanceOf(recordShape()) }]);
    found.push(part(code`  ${method.name}() { return ${inherited} + ${more}; },\n`));
  }
  return found;
}

function mapClass(dice: Dice, models: Shape[]): [Shape, Part] {
  const name = dice.name("Model");
  const parent = dice.chance(0.35) ? dice.among(models) : undefined;
  const shape = parent ? inheriting(parent, name) : recordShape(name);
  const id = dice.pick('"number"', '{ type: "number", identity: true }');
  const first = parent ? overrides(dice, parent) : `  id: ${id},\n  name: "string",\n`;
  const head = [dice.pick("", `"${name}", `), dice.pick("", "", "", "{ seal: false }, ")].map((text) => part(text));
  const body = members(dice, ownerOf(shape, models));
  for (const model of models)
    if (model === parent || (parent && model.subclasses.includes(parent))) model.subclasses.push(shape);
  return [
    shape,
    part(
      code`${ignored(dice)}const ${name} = ${parent?.name ?? "DefineMap"}.extend(${head}{\n${first}${body}});\n`,
      name,
    ),
  ];
}

function listClass(dice: Dice, item: Shape, models: Shape[]): Part {
  const shape = emptyShape(dice.name("List"));
  const type: ListType = { kind: "list", item: instanceOf(item, true), converts: true, shape };
  const owner = { shape, self: [{ path: "this", type }], models };
  const body = dice.several(0, 2, () => dice.pick(getter, getter, query, command)(dice, owner));
  item.list = type;
  const { name = "" } = shape;
  const alsoStatic = dice.chance(0.3) ? part(`${item.name}.List = `) : "";
  return part(code`const ${name} = ${alsoStatic}DefineList.extend({\n  "#": ${item.name ?? ""},\n${body}});\n`, name);
}

/** Adds classes to `models`, and gives their code. */
export function modelClasses(dice: Dice, models: Shape[]): Part[] {
  return dice
    .several(2, 4, () => {
      const [shape, declaration] = mapClass(dice, models);
      const list = dice.chance(0.6) ? [listClass(dice, shape, models)] : [];
      models.push(shape);
      return [declaration, ...list];
    })
    .flat();
}
