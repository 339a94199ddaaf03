// Definitions of props that hold what they are given.
import { type Code, code } from "./code.ts";
import type { Dice } from "./dice.ts";
import { textFrom } from "./reads.ts";
import { instanceOf, type ListType, type Place, RECORD, type Shape, STRING, type Type } from "./shapes.ts";
import { dataFor, itemsFor, newInstance, valueFor } from "./values.ts";

export interface Prop {
  definition: Code;
  type: Type;
}

const RECORD_TYPE = '{ id: "number", name: "string" }';

export function primitiveProp(
  dice: Dice,
  kind = dice.pick("string", "string", "number", "number", "boolean", "date"),
): Prop {
  const type = { kind };
  const initial = valueFor(dice, type);
  const typed = (more: Code) => code`{ type: "${kind}", ${more} }`;
  const converting = dice.pick(
    `"${kind}"`,
    typed(code`default: ${initial}`),
    typed(code`default() { return ${initial}; }`),
    typed(code`default: ${initial}, serialize: ${dice.pick("false", "(held) => typeof held")}`),
    typed(code`set(next) { return next || ${initial}; }`),
    typed(code`default: ${initial}, set(next, resolve) { resolve(next); }`),
  );
  const loose = dice.pick(
    code`{ default: ${initial} }`,
    code`{ get(lastSet) { return lastSet || ${initial}; } }`,
    '"any"',
  );
  return { type, definition: kind === "date" || dice.chance(0.7) ? converting : loose };
}

function modelProp(dice: Dice, shape: Shape, self: Place[]): Prop {
  const { name = "" } = shape;
  const [definition, converts] = dice.pick<[Code, boolean]>(
    [dice.pick(name, `{ Type: ${name} }`), true],
    [`{ Type: ${name}, Default: ${name} }`, true],
    [code`{ Type: ${name}, default() { return ${dataFor(dice, shape, 1)}; } }`, true],
    [`{ Default: ${name} }`, false],
    [code`{ default: () => ${newInstance(dice, shape, 1)} }`, false],
    [code`{ default() { return new ${name}({ id: 1, name: ${textFrom(dice, self)} }); } }`, false],
    [code`{ type: "any", default: () => ${newInstance(dice, shape, 1)} }`, false],
  );
  return { definition, type: instanceOf(shape, converts) };
}

function modelListProp(dice: Dice, shape: Shape): Prop {
  const inline: ListType = { kind: "list", item: instanceOf(shape, true), converts: true };
  const untyped: ListType = { kind: "list", item: instanceOf(shape), converts: true };
  const filled = (type: ListType) => code`default() { return ${itemsFor(dice, type, 1)}; }`;
  const { list } = shape;
  const name = list?.shape?.name;
  if (list && name && dice.chance(0.7)) {
    return dice.pick<Prop>(
      { definition: name, type: list },
      { definition: code`{ Type: ${name}, ${filled(list)} }`, type: list },
      { definition: code`{ Type: ${name}, ${filled(list)} }`, type: list },
      { definition: `{ Default: ${name} }`, type: { ...list, converts: false } },
      {
        definition: code`{ default: () => new ${name}(${itemsFor(dice, list, 1)}) }`,
        type: { ...list, converts: false },
      },
    );
  }
  return dice.pick<Prop>(
    { definition: `[${shape.name}]`, type: inline },
    { definition: code`{ Type: [${shape.name ?? ""}], ${filled(inline)} }`, type: inline },
    { definition: code`{ ${filled(untyped)} }`, type: untyped },
  );
}

function dataProp(dice: Dice): Prop {
  const list: ListType = { kind: "list", item: dice.chance(0.6) ? RECORD : STRING, converts: true };
  const record = code`default: () => (${dataFor(dice, RECORD.shape)})`;
  const items = code`default: () => ${itemsFor(dice, list)}`;
  return dice.pick<Prop>(
    { definition: code`{ ${dice.pick("", "Type: DefineMap, ", `Type: ${RECORD_TYPE}, `)}${record} }`, type: RECORD },
    { definition: code`{ ${dice.pick("", "Type: DefineList, ")}${items} }`, type: list },
    { definition: code`{ ${items} }`, type: list },
    { definition: "{ Default: DefineList }", type: list },
  );
}

export function storedProp(dice: Dice, self: Place[], models: Shape[]): Prop {
  const shape = dice.among(models);
  const prop = dice.attempt(
    () => primitiveProp(dice),
    () => dataProp(dice),
    () => shape && modelProp(dice, shape, self),
    () => shape && modelListProp(dice, shape),
  );
  return prop ?? primitiveProp(dice);
}
