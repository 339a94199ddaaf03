// Expressions that read the program's state and change nothing.
import { type Code, code } from "./code.ts";
import type { Dice } from "./dice.ts";
import {
  fits,
  guardsOf,
  instanceOf,
  isValue,
  type ListType,
  type MapType,
  NUMBER,
  type Place,
  placeOf,
  RECORD,
  type Shape,
  somePlace,
  STRING,
  type Type,
} from "./shapes.ts";
import { valueFor } from "./values.ts";

export interface Expression {
  value: Code;
  type: Type;
}

/** An expression that is evaluated only if the place holds something. */
export function ifHeld(place: Place | undefined, value: Code): Code {
  const guards = guardsOf(place);
  return guards.length > 0 ? code`(${guards.join(" && ")} ? ${value} : undefined)` : value;
}

export const read = (place: Place): Code => ifHeld(place.key || !place.owner ? place.owner : place, place.path);

export const comparison = ({ item }: ListType): string =>
  item.kind === "map" ? "(a, b) => (a.id || 0) - (b.id || 0)" : "(a, b) => String(a).localeCompare(b)";

function predicate(dice: Dice, { item }: ListType): string {
  if (item.kind !== "map") return "(item) => item > 1";
  return dice.pick("(item) => item.id > 1", "(item) => item.name", "{ id: 1 }");
}

function mapSummary(dice: Dice, { path, type }: Place<MapType>): Code {
  const other = dice.among(type.shape.subclasses) ?? type.shape;
  return dice.pick(
    `JSON.stringify(${path}.serialize())`,
    `JSON.stringify(${path}.get())`,
    `${path}.get("name")`,
    `Reflect.getOwnEnumerableKeys(${path}).length`,
    other.name ? `${path} instanceof ${other.name}` : `Reflect.isObservableLike(${path})`,
  );
}

function listSummary(dice: Dice, { path, type }: Place<ListType>): Code {
  const item = textFrom(dice, [{ path: "item", type: type.item }], false);
  return dice.pick(
    `${path}.length`,
    code`${path}.map((item) => String(${item})).join("/")`,
    code`${path}.reduce((all, item) => all + ${item}, "")`,
    code`Array.from(${path}, (item) => ${item}).join()`,
    `${path}.filter(${predicate(dice, type)}).length`,
    `${path}.${dice.pick("some", "every")}(${predicate(dice, type)})`,
    `JSON.stringify(${path}.${dice.pick("serialize", "get")}())`,
    `${path}.indexOf(${path}.get(1))`,
  );
}

/** A primitive that tells something of what a place holds. */
export function summary(dice: Dice, place: Place): Code {
  const { type } = place;
  if (type.kind === "map") return ifHeld(place, mapSummary(dice, { ...place, type }));
  if (type.kind === "list") return ifHeld(place, listSummary(dice, { ...place, type }));
  return type.kind === "date" ? code`Number(${read(place)})` : read(place);
}

export function textFrom(dice: Dice, roots: Place[], withLists = true): Code {
  const place = somePlace(dice, roots, (one) => isValue(one) && (withLists || one.type.kind !== "list"));
  return place ? summary(dice, place) : '"none"';
}

/** What some place holds, or else a new value. */
export function sourceFor(dice: Dice, roots: Place[], type: Type, except?: string): Code {
  const place =
    dice.chance(0.4) &&
    somePlace(dice, roots, (one) => one.path !== "this" && one.path !== except && fits(one.type, type));
  return place ? code`(${read(place)} || ${valueFor(dice, type)})` : valueFor(dice, type);
}

function derivedList(dice: Dice, roots: Place[]): Expression | undefined {
  const list = placeOf(dice, roots, "list");
  if (!list) return undefined;
  const { path, type } = list;
  const items: ListType = { kind: "list", item: type.item, converts: false };
  const [value, result] = dice.pick<[Code, Type]>(
    [`${path}.filter(${predicate(dice, type)})`, type],
    [`${path}.slice(${dice.pick("", "1", "0, 2")})`, type],
    [`${path}.slice().sort(${comparison(type)})`, type],
    [`${path}.slice(0).reverse()`, type],
    [code`${path}.concat([${valueFor(dice, type.item)}])`, items],
    [`${path}.concat(${path})`, items],
    [`${path}.map((item, id) => ({ id, name: String(item.name) }))`, { ...items, item: RECORD }],
    [`new DefineList(${path})`, items],
  );
  return { value: ifHeld(list, value), type: result };
}

function madeFrom(dice: Dice, roots: Place[], shape: Shape): Expression {
  const stored = shape.fields.filter(({ role }) => role === "stored");
  const record = (id: Code) => {
    const { name, type } = dice.among(stored.slice(2)) ?? {};
    const more = name && type ? code`, ${name}: ${sourceFor(dice, roots, type)}` : "";
    return code`{ id: ${id}, name: ${textFrom(dice, roots)}${more} }`;
  };
  const count = sourceFor(dice, roots, NUMBER);
  if (!shape.list?.shape || dice.chance(0.6)) {
    return { value: code`new ${shape.name ?? ""}(${record(count)})`, type: instanceOf(shape) };
  }
  const records = code`Array.from({ length: (${count} % 3) + 1 }, (_, id) => (${record("id")}))`;
  return { value: code`new ${shape.list.shape.name ?? ""}(${records})`, type: shape.list };
}

function call(dice: Dice, roots: Place[]): Expression | undefined {
  const queries = (type: Type) => ("shape" in type && type.shape?.methods.filter(({ returns }) => returns)) || [];
  const owner = somePlace(dice, roots, ({ type }) => queries(type).length);
  const method = owner && dice.among(queries(owner.type));
  return method?.returns && { value: ifHeld(owner, `${owner?.path}.${method.name}()`), type: method.returns };
}

/** What a getter, a resolver or a method may give: text, something that is already there, or new instances. */
export function expression(dice: Dice, roots: Place[], models: Shape[]): Expression {
  const text = (): Expression => ({
    value: code`${textFrom(dice, roots)} + "-" + ${textFrom(dice, roots)}`,
    type: STRING,
  });
  const made = () => {
    const shape = dice.among(models);
    return shape && madeFrom(dice, roots, shape);
  };
  const held = () => {
    const place = somePlace(dice, roots, ({ path }) => path !== "this");
    return place && { value: read(place), type: place.type };
  };
  return (
    dice.attempt(
      text,
      made,
      made,
      held,
      () => derivedList(dice, roots),
      () => call(dice, roots),
    ) ?? text()
  );
}
