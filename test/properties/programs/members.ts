// The members of a map, a list or a view-model. Each uses only those before it, so none depends on itself.
import { type Code, code, type Part, part } from "./code.ts";
import type { Dice } from "./dice.ts";
import { edit, whenHeld } from "./edits.ts";
import { expression } from "./reads.ts";
import { type Field, NUMBER, type Place, placeOf, type Shape, somePlace, type Type } from "./shapes.ts";
import { storedProp } from "./stored-props.ts";
import { valueFor } from "./values.ts";

export interface Owner {
  shape: Shape;
  /** `this`, as the only root. */
  self: Place[];
  /** The classes that it may use. */
  models: Shape[];
}

type MemberKind = (dice: Dice, owner: Owner) => Part | undefined;

export function field(shape: Shape, added: Field, text: Code): Part {
  shape.fields.push(added);
  return part(code`  ${text},\n`, added.name);
}

export const stored: MemberKind = (dice, { shape, self, models }) => {
  const { definition, type } = storedProp(dice, self, models);
  const name = dice.name(type.kind);
  return field(shape, { name, type, role: "stored" }, code`${name}: ${definition}`);
};

export const getter: MemberKind = (dice, { shape, self, models }) => {
  const { value, type } = expression(dice, self, models);
  const name = dice.name("computed");
  const later = dice.pick("Promise.resolve(held).then(resolve)", "setTimeout(() => resolve(held), 1)", "resolve(held)");
  const plain = code`get ${name}() { return ${value}; }`;
  const text = dice.pick(
    plain,
    plain,
    plain,
    code`${name}: { ${dice.pick("", "", "serialize: true, ")}get() { return ${value}; } }`,
    code`${name}: { get(lastSet, resolve) { const held = ${value}; if (resolve) ${later}; } }`,
  );
  return field(shape, { name, type, role: "derived" }, text);
};

/** A prop that passes what it is given on to another. */
const alias: MemberKind = (dice, { shape, self }) => {
  const place = somePlace(dice, self, ({ isSettable, owner }) => isSettable && owner?.path === "this");
  if (!place) return undefined;
  const name = dice.name("alias");
  const text = dice.pick(
    `get ${name}() { return ${place.path}; }, set ${name}(next) { ${place.path} = next; }`,
    `${name}: { set(next) { ${place.path} = next; return next; } }`,
  );
  return field(shape, { name, type: place.type, role: "stored" }, text);
};

/** Calls `listen` for a prop of `this`, or for something that `this` holds. */
export function listening(dice: Dice, self: Place[], listen: string, handler: Code): Code | undefined {
  const own = somePlace(dice, self, ({ owner, key }) => key && owner?.path === "this");
  const held = dice.chance(0.35) && placeOf(dice, self, dice.pick("list", "map"));
  if (!held) return own && code`${listen}("${own.key ?? ""}", ${handler});`;
  return whenHeld(held, code`${listen}(${held.path}, "${held.type.kind === "list" ? "length" : "name"}", ${handler})`);
}

const resolver: MemberKind = (dice, { shape, self, models }) => {
  const { value, type } = expression(dice, self, models);
  const [start, handler, result, role] = dice.pick<[Code, Code, Type, Field["role"]]>(
    ["let count = 0; resolve(count);", "() => resolve(++count)", NUMBER, "derived"],
    [code`const update = () => resolve(${value}); update();`, "update", type, "derived"],
    ["resolve(lastSet.get() || 1); listenTo(lastSet, resolve);", "() => resolve(0)", NUMBER, "stored"],
  );
  const listener = listening(dice, self, "listenTo", handler);
  if (!listener) return undefined;
  const name = dice.name("resolved");
  const text = code`${name}: { value({ lastSet, listenTo, resolve }) { ${start} ${part(listener)} } }`;
  return field(shape, { name, type: result, role }, text);
};

export const query: MemberKind = (dice, { shape, self, models }) => {
  const { value, type } = expression(dice, self, models);
  const name = dice.name("query");
  shape.methods.push({ name, returns: type });
  return part(code`  ${name}() { return ${value}; },\n`, name);
};

export const command: MemberKind = (dice, { shape, self }) => {
  const name = dice.name("act");
  const list = dice.chance(0.4) ? placeOf(dice, self, "list") : undefined;
  const body = list
    ? whenHeld(list, `{ const at = ${list.path}.indexOf(given); if (at >= 0) ${list.path}.splice(at, 1); }`)
    : dice.several(1, 2, () => part(code`${edit(dice, self)} `));
  shape.methods.push({ name, takes: list?.type.item });
  return part(code`  ${name}(${list ? "given" : ""}) { ${body} },\n`, name);
};

export function init(dice: Dice, { self }: Owner): Part {
  const place = somePlace(dice, self, ({ isSettable, owner }) => isSettable && owner?.path === "this");
  const body = place ? code`if (!${place.path}) ${place.path} = ${valueFor(dice, place.type, 1)};` : "";
  const listener =
    place && listening(dice, self, "this.listenTo", code`() => { ${place.path} = ${valueFor(dice, place.type, 1)}; }`);
  // An object would be new each time, and so could set the listener off again.
  const isPrimitive = place !== undefined && /string|number/.test(place.type.kind);
  return part(code`  init() { ${part(body)} ${part((isPrimitive && listener) || "")} },\n`);
}

export function members(dice: Dice, owner: Owner): Part[] {
  const kinds = [stored, getter, getter, getter, resolver, alias, query, command, command];
  return [
    ...dice.several(1, 3, () => stored(dice, owner)),
    ...dice.several(1, 4, () => dice.attempt(...kinds.map((kind) => () => kind(dice, owner)))),
    ...(dice.chance(0.2) ? [init(dice, owner)] : []),
  ];
}
