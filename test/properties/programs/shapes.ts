// What the generator knows about the values of a program, so that it writes code that runs.
import type { Dice } from "./dice.ts";

export interface Shape {
  /** The class. Plain data and inline types have none. */
  name?: string;
  fields: Field[];
  methods: Method[];
  subclasses: Shape[];
  list?: ListType;
}

export interface Field {
  name: string;
  type: Type;
  /** Only a `stored` field can be assigned. */
  role: "stored" | "derived";
}

export interface Method {
  name: string;
  takes?: Type;
  /** A method that returns something changes nothing. */
  returns?: Type;
}

export interface PrimitiveType {
  kind: "string" | "number" | "boolean" | "date";
}

/** `converts` says that plain data may be given for it. */
export interface MapType {
  kind: "map";
  shape: Shape;
  converts: boolean;
}

export interface ListType {
  kind: "list";
  item: Type;
  converts: boolean;
  /** The list's class, and the members that it adds. */
  shape?: Shape;
}

export type Type = PrimitiveType | MapType | ListType;

export const STRING: PrimitiveType = { kind: "string" };
export const NUMBER: PrimitiveType = { kind: "number" };
export const BOOLEAN: PrimitiveType = { kind: "boolean" };

export const emptyShape = (name?: string): Shape => ({ name, fields: [], methods: [], subclasses: [] });

/** Every model has these two fields, so any of them can be shown and sorted. */
export const recordShape = (name?: string): Shape => ({
  ...emptyShape(name),
  fields: [
    { name: "id", type: NUMBER, role: "stored" },
    { name: "name", type: STRING, role: "stored" },
  ],
});

export const RECORD: MapType = { kind: "map", shape: recordShape(), converts: true };

export const instanceOf = (shape: Shape, converts = false): MapType => ({ kind: "map", shape, converts });

export const shapeOf = (type: Type): Shape | undefined => ("shape" in type ? type.shape : undefined);

/** Something that code can reach. */
export interface Place<Held extends Type = Type> {
  path: string;
  type: Held;
  /** What holds it, and under which key. */
  owner?: Place;
  key?: string;
  isSettable?: boolean;
}

function placesIn(owner: Place): Place[] {
  const { path, type } = owner;
  const fields = (shapeOf(type)?.fields ?? []).map(({ name, type, role }) => ({
    path: `${path}.${name}`,
    type,
    owner,
    key: name,
    isSettable: role === "stored",
  }));
  const items = type.kind === "list" ? [0, 1].map((at) => ({ path: `${path}[${at}]`, type: type.item, owner })) : [];
  return [...fields, ...items];
}

/** A place at or under one of the roots, more often a near one. */
export function somePlace(
  dice: Dice,
  roots: Place[],
  suits: (place: Place) => unknown = () => true,
): Place | undefined {
  let level = [...roots, ...roots.flatMap(placesIn)];
  let found: Place | undefined;
  for (let depth = 0; depth < 3 && !(found && dice.chance(0.65)); depth++) {
    found = dice.among(level.filter(suits)) ?? found;
    level = level.filter((place) => !roots.includes(place)).flatMap(placesIn);
  }
  return found;
}

/** A map's `this` is left out: code that hands it around is marked, and so would not be compared. */
export const isValue = ({ path, type }: Place): boolean => path !== "this" || type.kind === "list";

export function placeOf<Kind extends Type["kind"]>(
  dice: Dice,
  roots: Place[],
  kind: Kind,
  suits: (place: Place) => unknown = () => true,
) {
  const found = somePlace(dice, roots, (place) => place.type.kind === kind && isValue(place) && suits(place));
  return found as Place<Type & { kind: Kind }> | undefined;
}

/** Whether a value of one type can be stored where the other is expected. */
export function fits(given: Type, expected: Type): boolean {
  if (given.kind === "list" && expected.kind === "list") {
    const isSameClass = !expected.shape || expected.converts || given.shape === expected.shape;
    return isSameClass && fits(given.item, expected.item);
  }
  if (given.kind !== "map" || expected.kind !== "map") return given.kind === expected.kind;
  return given.shape === expected.shape || expected.shape.subclasses.includes(given.shape);
}

/**
 * The conditions under which a place holds something, outermost first. An item is read only after the length, because
 * CanJS 5 does not observe `list[0]` alone, and leaves stale what CanJS 6 brings up to date.
 */
export function guardsOf(place: Place | undefined): string[] {
  if (!place) return [];
  const own = place.path === "this" ? [] : [place.path];
  return [...guardsOf(place.owner), ...(place.owner && !place.key ? [`${place.owner.path}.length`] : []), ...own];
}
