// Components: a view-model, a view, and the options around them.
import { type Code, code, type Part, part } from "./code.ts";
import type { Dice } from "./dice.ts";
import { edit } from "./edits.ts";
import { listening, members, type Owner } from "./members.ts";
import { ignored, inheriting, ownerOf } from "./models.ts";
import { expression, read, textFrom } from "./reads.ts";
import type { Tag } from "./scopes.ts";
import { emptyShape, fits, instanceOf, type Place, type Shape, somePlace } from "./shapes.ts";
import { valueFor } from "./values.ts";
import { nodes } from "./views.ts";

/** `new Component(…)`, with values and bindings from the given places. */
export function construction(dice: Dice, { className, viewModel }: Tag, roots: Place[]): Code {
  const entries = viewModel.fields.flatMap(({ name, type, role }) => {
    if (role !== "stored" || dice.chance(0.4)) return [];
    const place = somePlace(
      dice,
      roots,
      (one) => one.isSettable && roots.some((root) => root === one.owner) && fits(one.type, type),
    );
    const direction = place && fits(type, place.type) ? dice.pick("from", "bind") : "from";
    const given = place
      ? dice.pick(
          `value.${direction}(${place.owner?.path}, "${place.key}")`,
          `value.from(${place.owner?.path}, "${place.key}")`,
          read(place),
        )
      : valueFor(dice, type, 1);
    return [part(code`${name}: ${given}, `)];
  });
  return code`new ${className}({ viewModel: { ${entries}} })`;
}

/** A member, and the piece of the view that uses it. */
type Feature = [member: Part, markup: Code];

function childInstance(dice: Dice, { self }: Owner, tags: Tag[]): Feature | undefined {
  const tag = dice.among(tags);
  if (!tag) return undefined;
  const name = dice.name("page");
  const made = construction(dice, tag, self);
  const [member, use] = dice.pick<[Code, string]>(
    [code`get ${name}() { return ${made}; }`, name],
    [code`${name}() { return ${made}; }`, `${name}()`],
  );
  const shownIf = dice.chance(0.4) && somePlace(dice, self, ({ key }) => key);
  return [
    part(code`  ${member},\n`, name),
    shownIf ? `{{#if(this.${shownIf.key})}}{{this.${use}}}{{/if}}` : `{{this.${use}}}`,
  ];
}

function promised(dice: Dice, { self, models }: Owner): Feature {
  const { value, type } = expression(dice, self, models);
  const name = dice.name("promise");
  const shown = nodes(dice, { roots: [{ path: `this.${name}.value`, type }], depth: 1, tags: [] });
  const member = part(code`  get ${name}() { return Promise.resolve(${value}); },\n`, name);
  return [member, code`{{#if(this.${name}.isResolved)}}${shown}{{/if}}`];
}

function ownEvent(dice: Dice, tag: Tag): Feature {
  const [event, method] = [dice.name("event"), dice.name("send")];
  tag.events.push(event);
  return [
    part(`  ${method}() { this.dispatch("${event}"); },\n`, method),
    `<button on:click="this.${method}()"></button>`,
  ];
}

/** It only starts to listen, so that little depends on when `connected` runs: a notice says that this differs. */
function connectedCallback(dice: Dice, { self }: Owner): Feature {
  const name = dice.name("changes");
  const listener =
    listening(
      dice,
      self,
      "this.listenTo",
      code`() => { if (this.${name}++ < 3) { ${part(dice.chance(0.5) ? edit(dice, self) : "")} } }`,
    ) ?? "";
  const member = code`  ${name}: { default: 0 },\n  connectedCallback() { ${listener} },\n`;
  return [part(member, name), `[{{this.${name}}}]`];
}

function eventsOption(dice: Dice, viewModel: Shape): Feature {
  const roots = [{ path: "this.viewModel", type: instanceOf(viewModel) }];
  const name = dice.name("target");
  const field = dice.among(viewModel.fields);
  const inner = field?.type.kind === "list" ? "length" : "name";
  const held = field && /list|map/.test(field.type.kind) ? [`{viewModel.${field.name}} ${inner}`] : [];
  const key = dice.pick(`.${name} click`, "input change", `{viewModel} ${field?.name}`, ...held);
  return [
    part(
      code`  events: { "${key}"() { if ((this.calls = (this.calls || 0) + 1) < 4) { ${edit(dice, roots)} } } },\n`,
      name,
    ),
    `<button class="${name}"></button>`,
  ];
}

function helpersOption(dice: Dice, { self }: Owner): Feature {
  const name = dice.name("helper");
  return [part(code`  helpers: { ${name}() { return ${textFrom(dice, self)}; } },\n`, name), `[{{${name}()}}]`];
}

/** Adds a component to `tags`, and gives its code. */
export function component(dice: Dice, models: Shape[], tags: Tag[]): Part[] {
  const className = dice.name("Widget");
  const parent = dice.chance(0.12) ? dice.among(models) : undefined;
  const viewModel = parent ? inheriting(parent) : emptyShape();
  const tag: Tag = {
    name: `x-${className.toLowerCase()}`,
    className,
    viewModel,
    events: [],
    slots: [],
    takesContent: false,
  };
  const owner = ownerOf(viewModel, models);
  const own = members(dice, owner);
  const sometimes = (share: number, make: () => Feature | undefined) =>
    dice.several(1, 1, () => dice.chance(share) && make());
  const features = [
    ...sometimes(0.35, () => childInstance(dice, owner, tags)),
    ...sometimes(0.15, () => promised(dice, owner)),
    ...sometimes(0.3, () => ownEvent(dice, tag)),
    ...sometimes(0.25, () => connectedCallback(dice, owner)),
  ];
  const options = [
    ...sometimes(0.2, () => eventsOption(dice, viewModel)),
    ...sometimes(0.15, () => helpersOption(dice, owner)),
  ];
  const view = [
    nodes(dice, { roots: owner.self, depth: 0, tags, host: tag }),
    [...features, ...options].map(([, markup]) => part(markup)),
  ];
  tags.push(tag);

  const body = code`{\n${own}${features.map(([member]) => member)}}`;
  const separate = parent || dice.chance(0.3) ? dice.name("ViewModel") : undefined;
  const declaration = code`${ignored(dice)}const ${className} = Component.extend({
  tag: "${tag.name}",
  view: \`<b></b>${view}
  \`,
  ViewModel: ${separate ?? body},
${options.map(([option]) => option)}});\n`;
  const before = separate
    ? [part(code`const ${separate} = ${parent?.name ?? "DefineMap"}.extend(${body});\n`, separate)]
    : [];
  return [...before, part([part("", tag.name), declaration], className)];
}
