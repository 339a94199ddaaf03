import type { Node } from "@babel/types";
import type { Script } from "./script.ts";
import { indentAt } from "../base/lines.ts";
import { memoize } from "../base/memoize.ts";
import { endOf, parentOf, startOf } from "../syntax/nodes.ts";

/** How a script is written, so that new code can look the same. */
export interface Style {
  /** One level of indentation. */
  indent: string;
  quote: string;
  /** `";"` or `""`. */
  semi: string;
  /** `","` or `""`: what ends the last line of a list. */
  trailingComma: string;
  /** `" "` or `""`: what stands inside the braces of `{ a }`. */
  bracePadding: string;
  /** `" "` or `""`: what stands between a method's name and its parameters. */
  methodGap: string;
  /** `": any"` in TypeScript, where a new parameter needs a type, else `""`. */
  anyType: string;
  /** The script already spreads objects, which is newer than ES2015. */
  objectSpread: boolean;
  /** The script already uses `?.`. */
  optionalChaining: boolean;
}

const STATEMENTS = ["ExpressionStatement", "VariableDeclaration", "ImportDeclaration", "ReturnStatement"] as const;

function mostly<Item>(items: readonly Item[], test: (item: Item) => boolean, whenEven: boolean): boolean {
  const balance = items.reduce((sum, item) => sum + (test(item) ? 1 : -1), 0);
  return balance === 0 ? whenEven : balance > 0;
}

function indentOf(script: Script): string {
  const { text, region } = script;
  const steps = new Map<string, number>();
  let previous: string | undefined;
  for (let start = region.start; start < region.end; start = text.indexOf("\n", start) + 1 || region.end) {
    const indent = indentAt(text, start);
    const first = text.charAt(start + indent.length);
    if (first === "*" || first === "\n" || first === "\r" || first === "" || script.file.isInsideString(start))
      continue;
    if (previous !== undefined && indent.length > previous.length && indent.startsWith(previous)) {
      const step = indent[previous.length] === "\t" ? "\t" : indent.slice(previous.length);
      steps.set(step, (steps.get(step) ?? 0) + 1);
    }
    previous = indent;
  }
  return (
    [...steps].sort((a, b) => b[1] - a[1] || a[0].length - b[0].length)[0]?.[0] ?? (/^\t/m.test(text) ? "\t" : "  ")
  );
}

/** How a project's imports and `require`s write their braces, for a script that shows none of its own. */
const padsBraces = memoize(({ sources }: Script["project"]): boolean => {
  const openers = [...sources.values()].flatMap(({ text }) => text.match(/^(import|const) \{[ \w]/gm) ?? []);
  return mostly(openers, (opener) => opener.endsWith(" "), true);
});

export function detectStyle(script: Script): Style {
  const { text } = script;
  const statements = ([] as Node[])
    .concat(...STATEMENTS.map((type) => script.nodes(type)))
    .filter((node) => !parentOf(node)?.type.startsWith("For"));
  const objects = script.nodes("ObjectExpression").filter((node) => node.properties.length > 0);
  const endsOnOwnLine = (node: (typeof objects)[number]): boolean =>
    text.slice(endOf(node.properties.at(-1) ?? node), endOf(node)).includes("\n");
  const inlineOpeners = [
    ...objects.filter((node) => !endsOnOwnLine(node)).map(startOf),
    ...script.nodes("ImportDeclaration").flatMap((node) => {
      const brace = script.source(node).search(/\{[^\r\n]/);
      return brace < 0 ? [] : [startOf(node) + brace];
    }),
  ];
  return {
    indent: indentOf(script),
    quote: mostly(script.nodes("StringLiteral"), (node) => text[startOf(node)] === "'", false) ? "'" : '"',
    semi: mostly(statements, (node) => text[endOf(node) - 1] === ";", true) ? ";" : "",
    trailingComma: mostly(objects.filter(endsOnOwnLine), (node) => "trailingComma" in (node.extra ?? {}), false)
      ? ","
      : "",
    bracePadding: mostly(inlineOpeners, (offset) => text[offset + 1] === " ", padsBraces(script.project)) ? " " : "",
    methodGap: mostly(
      [...script.nodes("ObjectMethod"), ...script.nodes("ClassMethod")],
      ({ key }) => text[endOf(key)] === " ",
      false,
    )
      ? " "
      : "",
    anyType: script.region.syntax === "js" ? "" : ": any",
    objectSpread: script.nodes("SpreadElement").some((node) => parentOf(node)?.type === "ObjectExpression"),
    optionalChaining: script.nodes("OptionalMemberExpression").length > 0,
  };
}
