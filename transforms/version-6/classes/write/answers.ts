import { code, type Piece } from "../../../../src/authoring.ts";
import type { Answer } from "../plan/plan.ts";
import type { Draft } from "./draft.ts";
import { newMethod } from "./functions.ts";
import { replacing } from "./list-calls.ts";

const symbol = (draft: Draft, name: string): string => `${draft.platform("Symbol")}.for(${draft.script.quote(name)})`;

/** Methods through which a new class does what the legacy one did. */
const ANSWERS: Record<Answer, (draft: Draft) => Piece> = {
  replace: (draft) => newMethod("replace(items)", ...replacing(draft.script, draft.at, "this")),
  map: (draft) =>
    newMethod(
      "map(callback, thisArg = this)",
      draft.statement(
        `const mapped = ${draft.platform("Array")}.from(this, (item, index) => callback.call(thisArg, item, index, this))`,
      ),
      draft.returns(`${draft.use("Reflect")}.convert(mapped, ${draft.use("DeepObservable")})`),
    ),
  concat: (draft) =>
    newMethod(
      "concat(...others)",
      draft.returns(`new this.constructor(${draft.platform("Array")}.from(this).concat(...others))`),
    ),
  get: (draft) => newMethod("get(key)", draft.returns("key === 0 ? this[0] : super.get(key)")),
  item: (draft) => newMethod("item(index)", draft.returns("this[index]")),
  splice: (draft) =>
    newMethod("splice(index, count = this.length, ...items)", draft.returns("super.splice(index, count, ...items)")),
  // Without it, a deep merge takes a key that is not enumerable for a new one, and replaces its value.
  hasOwnKey: (draft) =>
    newMethod(`[${symbol(draft, "can.hasOwnKey")}](key)`, draft.returns(`this[${symbol(draft, "can.hasKey")}](key)`)),
};

/** Without it, a prop of this type would copy an element that is given in place of its view-model. */
function hasInstance(draft: Draft): Piece {
  const check = newMethod(
    `static [${draft.platform("Symbol")}.hasInstance](value)`,
    draft.statement("const type = value && value.constructor && (value.constructor.ViewModel || value.constructor)"),
    draft.returns(`type === this || ${draft.platform("Object")}.prototype.isPrototypeOf.call(this, type)`),
  );
  return code`// An element counts as an instance of its ViewModel.\n${check}`;
}

export function writeAnswers(draft: Draft): void {
  const { plan, type } = draft;
  const { answers, hasTypeEvents, acceptsElements } = plan.of(type);
  if (acceptsElements) draft.addMember(hasInstance(draft));
  for (const answer of Object.keys(ANSWERS) as Answer[]) {
    const isInherited = type.lineage.slice(1).some((ancestor) => plan.of(ancestor).answers.has(answer));
    if (answers.has(answer) && !isInherited && !type.member(answer)) draft.addMember(ANSWERS[answer](draft));
  }
  // Listeners on a class are kept in its meta object, which a subclass would otherwise share.
  if (type.parent && (hasTypeEvents || plan.of(type.parent).hasTypeEvents))
    draft.addAfter(code`${draft.name}[${symbol(draft, "can.meta")}] = {}`);
}
