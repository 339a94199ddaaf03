// Values are worked out once, and may depend on themselves: a prop may be given a getter that reads it.
import { NOTHING, type Values } from "./value.ts";

export interface Memo {
  values?: Values;
}

const UNDER_WAY: Values = [];
const askedTwice = new WeakSet<Memo>();
let empties: Memo[] = [];
let depth = 0;
let metCycle = false;

/** What came to nothing inside a cycle is asked once more, when the rest is known. Only once, to stay linear. */
function forgetEmpties(): void {
  for (const memo of metCycle ? empties : []) {
    if (!askedTwice.has(memo)) memo.values = undefined;
    askedTwice.add(memo);
  }
  empties = [];
  metCycle = false;
}

/** The values in a memo, worked out if need be. A cycle back to it adds nothing. */
export function remembered<Subject>(memo: Memo, subject: Subject, workOut: (subject: Subject) => Values): Values {
  const known = memo.values;
  if (known === UNDER_WAY) metCycle = true;
  if (known) return known === UNDER_WAY ? NOTHING : known;
  memo.values = UNDER_WAY;
  depth++;
  try {
    const values = (memo.values = workOut(subject));
    if (values.length === 0) empties.push(memo);
    return values;
  } finally {
    if (--depth === 0 && (metCycle || empties.length > 0)) forgetEmpties();
  }
}
