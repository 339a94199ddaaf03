// Programs that define a map or a list, put it through random operations and log all that can be seen of it.
import fc from "fast-check";

const oneOf = fc.constantFrom;

const value = oneOf(
  ...["1", "0", '"2"', '"a"', '""', '"false"', "true", "null", "undefined", '"2020-01-02T00:00:00Z"'],
  ...["{ id: 1 }", '{ id: "2", more: { deep: 1 } }', "[1, 2]", '[{ id: "3" }]'],
);

const definition = oneOf(
  ...['"string"', '"number"', '"boolean"', '"date"', '"any"', '"observable"', '"htmlbool"', "{}"],
  ...["{ default: 5 }", '{ type: "number", default: "7" }', "{ default() { return { id: 9 }; } }"],
  ...["{ default: () => [] }", '{ type: "string", serialize: false }', "{ serialize: (held) => typeof held }"],
  ...["{ type: (raw) => typeof raw }", '{ type: "number", set(next) { return next > 1 ? next : 1; } }'],
  ...["{ get(lastSet) { return lastSet || 3; } }", "{ set(next, resolve) { resolve(next); } }"],
  "{ value({ resolve, listenTo, lastSet }) { resolve(lastSet.get()); listenTo(lastSet, resolve); } }",
);

const record = oneOf("{ id: 1 }", '{ id: "2" }', "{ id: 3, name: 4 }", "{}", "new Item({ id: 5 })");
const records = fc.array(record, { maxLength: 3 }).map((all) => `[${all.join(", ")}]`);

const fill = (parts, ...slots) =>
  fc.tuple(...slots).map((values) => parts.map((part, index) => part + (values[index] ?? "")).join(""));

const key = oneOf("a", "b", "c");
const mapOperation = fc.oneof(
  fill`subject.${key} = ${value}`,
  fill`subject.set("${key}", ${value})`,
  fill`subject.get("${key}")`,
  fill`subject.${oneOf("assign", "update", "assignDeep", "updateDeep", "set")}({ ${key}: ${value} })`,
  fill`subject.item = ${fc.oneof(record, oneOf("null"))}`,
  fill`subject.items = ${records}`,
  fill`subject.on("${key}", (event, next, old) => log("event", show(next), show(old)))`,
  oneOf("subject.get()", "subject.kinds"),
);

const mapProgram = fill`const Subject = DefineMap.extend(${oneOf("", "{ seal: false }, ")}{
  a: ${definition},
  b: ${definition},
  c: ${definition},
  item: Item,
  items: [Item],
  get kinds() { return typeof this.a + typeof this.b; }
});
const subject = new Subject(${fc.oneof(oneOf(""), fill`{ ${key}: ${value} }`)});
const state = () => [subject.a, subject.b, subject.c, subject.item, subject.items].map(show).concat([subject.serialize()]);`;

const index = fc.integer({ min: 0, max: 2 });
const listOperation = fc.oneof(
  fill`subject.${oneOf("push", "unshift")}(${record})`,
  fill`subject.${oneOf("pop", "shift", "reverse", "get", "serialize")}()`,
  // splice now returns an observable list, as its notice says, so only the items of its result are compared.
  fill`Array.from(subject.splice(${index}${fc.oneof(oneOf(""), fill`, ${index}`, fill`, ${index}, ${record}`)}))`,
  fill`subject.${oneOf("get", "item", "slice")}(${index})`,
  // What set returns is not compared: past the end of a list, CanJS 5 gave a plain array.
  fill`void subject.set(0, ${record})`,
  fill`subject.${oneOf("replace", "update", "assign", "concat")}(${records})`,
  fill`subject.${oneOf("filter", "some", "every")}(${oneOf("{ id: 1 }", "(item) => item.id > 1")})`,
  oneOf(
    "subject.sort((left, right) => (left.id || 0) - (right.id || 0))",
    "subject.map((item) => ({ key: item.id }))",
    'subject.forEach((item) => { log("item", item.id); return false; })',
    "subject.indexOf(subject[1])",
    "subject.total",
  ),
);

const listProgram = fill`const Subject = DefineList.extend({
  ${oneOf('"#": Item,', '"#": { Type: Item },', '"#": { id: "number" },', "")}
  get total() { return this.reduce((sum, item) => sum + (item.id || 0), 0); }
});
const subject = new Subject(${fc.oneof(oneOf(""), records)});
const page = document.body.appendChild(document.createElement("p"));
page.appendChild(stache("{{#for(item of this.subject)}}[{{item.id}}]{{/for}} {{this.subject.total}}")({ subject }));
const state = () => [show(subject), page.textContent];`;

const HEAD = `import { DefineList, DefineMap, Reflect as canReflect, stache } from "can";

function show(held) {
  if (held instanceof Date) return "date " + held.getTime();
  if (!held || typeof held !== "object") return typeof held + " " + held;
  return [canReflect.isObservableLike(held), held instanceof Item, canReflect.serialize(held)];
}

const Item = DefineMap.extend({ id: "number", name: "string" });`;

const programOf = (subject, operation) =>
  fc.tuple(subject, fc.array(operation, { minLength: 1, maxLength: 8, size: "max" })).map(([setup, operations]) => {
    const steps = operations.map((code) => `log(${JSON.stringify(code)}, show(${code}), state());`);
    return `${HEAD}\n${setup}\nexport default function ({ log }) {\nlog("start", state());\n${steps.join("\n")}\n}\n`;
  });

export const programs = { map: programOf(mapProgram, mapOperation), list: programOf(listProgram, listOperation) };
