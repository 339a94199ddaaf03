// Statements that change the program's state.
import { type Code, code } from "./code.ts";
import type { Dice } from "./dice.ts";
import { comparison, sourceFor } from "./reads.ts";
import { guardsOf, type Method, type Place, placeOf, shapeOf, somePlace, type Type } from "./shapes.ts";
import { dataFor, itemsFor } from "./values.ts";

export function whenHeld(place: Place | undefined, statement: Code): Code {
  const guards = guardsOf(place);
  return guards.length > 0 ? code`if (${guards.join(" && ")}) ${statement};` : code`${statement};`;
}

export const commandsOf = (type: Type): Method[] => shapeOf(type)?.methods.filter(({ returns }) => !returns) ?? [];

function assignment(dice: Dice, roots: Place[]): Code | undefined {
  const place = somePlace(dice, roots, ({ isSettable }) => isSettable);
  if (!place?.owner) return undefined;
  const { path, owner, key = "", type } = place;
  const value = dice.chance(0.12) ? dice.pick("null", "undefined") : sourceFor(dice, roots, type, path);
  const other = dice.pick(
    code`${owner.path}.set("${key}", ${value})`,
    code`${owner.path}.assign({ ${key}: ${value} })`,
  );
  return whenHeld(owner, owner.type.kind === "map" && dice.chance(0.2) ? other : code`${path} = ${value}`);
}

function merge(dice: Dice, roots: Place[]): Code | undefined {
  const place = placeOf(dice, roots, "map", ({ owner }) => owner);
  const method = dice.pick("assign", "assign", "update", "assignDeep", "updateDeep");
  return place && whenHeld(place, code`${place.path}.${method}(${dataFor(dice, place.type.shape, 1)})`);
}

function listEdit(dice: Dice, roots: Place[]): Code | undefined {
  const list = placeOf(dice, roots, "list");
  if (!list) return undefined;
  const { path, type } = list;
  const item = sourceFor(dice, roots, type.item);
  const index = dice.between(0, 2);
  const call = dice.pick(
    code`push(${item})`,
    code`push(${item}, ${sourceFor(dice, roots, type.item)})`,
    code`unshift(${item})`,
    dice.pick("pop()", "shift()"),
    `splice(${index}${dice.pick(", 1", ", 1", ", 2", "")})`,
    code`splice(${index}, ${dice.between(0, 1)}, ${item})`,
    code`set(${dice.between(0, 1)}, ${item})`,
    "length = 0",
    code`${dice.pick("replace", "replace", "replace", "update", "updateDeep", "assign")}(${itemsFor(dice, type)})`,
    dice.pick("reverse()", `sort(${comparison(type)})`),
  );
  return whenHeld(list, code`${path}.${call}`);
}

function command(dice: Dice, roots: Place[]): Code | undefined {
  const owner = somePlace(dice, roots, ({ type }) => commandsOf(type).length);
  const method = owner && dice.among(commandsOf(owner.type));
  if (!method) return undefined;
  return whenHeld(
    owner,
    code`${owner.path}.${method.name}(${method.takes ? sourceFor(dice, roots, method.takes) : ""})`,
  );
}

export function edit(dice: Dice, roots: Place[]): Code {
  const kinds = [assignment, assignment, assignment, listEdit, listEdit, listEdit, command, merge];
  return dice.attempt(...kinds.map((kind) => () => kind(dice, roots))) ?? "";
}
