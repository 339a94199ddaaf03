// What makes a template live: fields, buttons, and the bindings on a component's tag.
import { type Part, part } from "./code.ts";
import type { Dice } from "./dice.ts";
import { commandsOf } from "./edits.ts";
import { isField, isShown, keyOf, type NodeKind, type Tag } from "./scopes.ts";
import { fits, type Place, placeOf, somePlace } from "./shapes.ts";

export const input: NodeKind = (dice, { roots }) => {
  const place = somePlace(dice, roots, (one) => one.isSettable && isShown(one));
  if (!place) return undefined;
  const key = keyOf(dice, place);
  if (place.type.kind === "boolean") return `<input type="checkbox" checked:bind="${key}">`;
  return dice.pick(
    `<input value:bind="${key}">`,
    `<input value:bind="${key}">`,
    `<input on:input:value:bind="${key}">`,
    `<input value:from="${key}" on:change="${key} = scope.element.value">`,
    `<input on:change:value:to="${key}">`,
    `<input value="{{${key}}}" on:input="${key} = scope.element.value">`,
    `<select value:bind="${key}"><option>1</option><option>2</option><option>a</option></select>`,
  );
};

function handler(dice: Dice, roots: Place[]): string | undefined {
  return dice.attempt(
    () => {
      const owner = somePlace(dice, roots, ({ type }) => commandsOf(type).length);
      const { name, takes } = (owner && dice.among(commandsOf(owner.type))) ?? {};
      const given = takes && somePlace(dice, roots, ({ type }) => fits(type, takes));
      return owner && `${keyOf(dice, { ...owner, path: `${owner.path}.${name}` })}(${given ? keyOf(dice, given) : ""})`;
    },
    () => {
      const place = somePlace(dice, roots, ({ isSettable }) => isSettable);
      const source =
        place && somePlace(dice, roots, (one) => isField(one) && one.path !== place.path && fits(one.type, place.type));
      return place && `${keyOf(dice, place)} = ${source ? keyOf(dice, source) : "null"}`;
    },
  );
}

export const button: NodeKind = (dice, { roots }) => {
  const action = handler(dice, roots);
  const watched = dice.chance(0.15) && placeOf(dice, roots, "map");
  return action && `<button on:${watched ? `name:by:${keyOf(dice, watched)}` : "click"}="${action}"></button>`;
};

export function bindings(dice: Dice, { viewModel, events }: Tag, roots: Place[]): Part[] {
  const bound = viewModel.fields.flatMap(({ name, type, role }) => {
    const direction = role === "stored" ? dice.pick("from", "from", "from", "bind", "bind", "to") : "to";
    const suits = (one: Place) =>
      (direction === "to" || fits(one.type, type)) &&
      (direction === "from" || (one.isSettable && fits(type, one.type)));
    const place =
      dice.chance(direction === "to" ? 0.25 : 0.7) && somePlace(dice, roots, (one) => isField(one) && suits(one));
    if (place) return [` ${name}:${direction}="${keyOf(dice, place)}"`];
    return role === "stored" && type.kind === "string" && dice.chance(0.3) ? [` ${name}:raw="a"`] : [];
  });
  const heard = [...events, ...dice.several(0, 1, () => dice.among(viewModel.fields)?.name)].flatMap((event) => {
    const action = dice.chance(0.5) && handler(dice, roots);
    return action ? [` on:${event}="${action}"`] : [];
  });
  return [...bound, ...heard].map((attribute) => part(attribute));
}
