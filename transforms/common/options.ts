import {
  assignedValues,
  code,
  endOf,
  isMerge,
  join,
  keyName,
  lineEnd,
  lineStart,
  literalOf,
  memberValue,
  nodeValue,
  scriptOf,
  startOf,
  unwrap,
  valuesOf,
  type Piece,
  type t,
} from "../../src/authoring.ts";

/** An object of options, followed through variables, spreads and merges. */
export interface Options {
  /** In the order in which they apply. */
  members: t.ObjectMember[];
  literals: t.ObjectExpression[];
  /** Some of it is made at run time. */
  isOpaque: boolean;
}

export function readOptions(argument: t.Node | undefined): Options {
  const options: Options = { members: [], literals: [], isOpaque: false };
  const seen = new Set<t.Node>();
  const read = (reference: t.Node): void => {
    const node = unwrap(reference);
    if (seen.has(node)) return;
    seen.add(node);
    if (isMerge(node)) return node.arguments.forEach(read);
    const literal = literalOf(node);
    if (literal?.type === "ObjectExpression") {
      options.literals.push(literal);
      for (const property of literal.properties) {
        if (property.type === "SpreadElement") read(property.argument);
        else if (keyName(property) === undefined) options.isOpaque = true;
        else options.members.push(property);
      }
      return;
    }
    const [value, ...others] = valuesOf(node);
    if (value?.kind === "result" && others.length === 0 && isMerge(value.call)) read(value.call);
    else options.isOpaque = true;
  };
  if (argument) read(argument);
  return options;
}

/** The member that decides an option. */
export const optionNamed = ({ members }: Options, name: string): t.ObjectMember | undefined =>
  members.findLast((member) => keyName(member) === name);

export function optionValue(options: Options, name: string): t.Node | undefined {
  const member = optionNamed(options, name);
  return member && memberValue(member);
}

/** Whether the project sets an option after the object is made. */
export const isAssignedLater = ({ literals }: Options, name: string): boolean =>
  literals.some((literal) => assignedValues(nodeValue(literal), name, literal).length > 0);

/** Adds members behind one of an object literal, on lines of their own if it has one. */
export function addOptions(anchor: t.Node, members: readonly Piece[]): void {
  const script = scriptOf(anchor);
  const { text } = script;
  const startsLine = text.slice(lineStart(text, startOf(anchor)), startOf(anchor)).trim() === "";
  const lineRest = { start: endOf(anchor), end: lineEnd(text, endOf(anchor)) };
  const ending = /^\s*(,?)\s*\/\//.exec(script.source(lineRest));
  if (!startsLine || !ending) return script.after(anchor, join(["", ...members], startsLine ? ",\n" : ", "));
  // The comment at the end of the line stays with its option.
  const comma = ending[1] ?? "";
  const line = code`${anchor}${comma ? "" : ","}${lineRest}`;
  script.replace({ start: startOf(anchor), end: lineRest.end }, code`${line}\n${join(members, ",\n")}${comma}`);
}
