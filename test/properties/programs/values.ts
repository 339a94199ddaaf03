// Values for a type: literals, plain data and new instances.
import { type Code, code, part } from "./code.ts";
import type { Dice } from "./dice.ts";
import type { ListType, MapType, Shape, Type } from "./shapes.ts";

const LITERALS = {
  string: ['"a"', '"b"', '"cat"', '"Dog"', '""', '"7"', "3"],
  number: ["0", "1", "2", "3", "5", '"4"'],
  boolean: ["true", "false", "true", "0", '"false"'],
  date: ['"2020-01-02T00:00:00Z"', "86400000", "new Date(0)"],
};

export function dataFor(dice: Dice, { fields }: Shape, depth = 0): Code {
  const given = fields.filter(
    ({ name, role }) => role === "stored" && dice.chance(/^(id|name)$/.test(name) ? 0.9 : 0.4),
  );
  const entries = given
    .filter(({ type }) => depth < 2 || type.kind in LITERALS)
    .map(({ name, type }) => part(code`${name}: ${valueFor(dice, type, depth + 1)}, `));
  return code`{ ${entries}}`;
}

export function newInstance(dice: Dice, shape: Shape, depth = 0): Code {
  const made = (dice.chance(0.3) && dice.among(shape.subclasses)) || shape;
  return code`new ${made.name ?? "DefineMap"}(${dataFor(dice, made, depth)})`;
}

export const itemsFor = (dice: Dice, { item }: ListType, depth = 0): Code =>
  code`[${dice.several(dice.chance(0.15) ? 0 : 2, 3, () => part(code`${valueFor(dice, item, depth + 1)}, `))}]`;

const mapFor = (dice: Dice, { shape, converts }: MapType, depth: number): Code =>
  converts && dice.chance(0.7) ? dataFor(dice, shape, depth) : newInstance(dice, shape, depth);

function listFor(dice: Dice, type: ListType, depth: number): Code {
  const items = itemsFor(dice, type, depth);
  return type.converts && dice.chance(0.8) ? items : code`new ${type.shape?.name ?? "DefineList"}(${items})`;
}

export function valueFor(dice: Dice, type: Type, depth = 0): Code {
  if (type.kind === "map") return mapFor(dice, type, depth);
  if (type.kind === "list") return listFor(dice, type, depth);
  return dice.among(LITERALS[type.kind]) ?? "null";
}
