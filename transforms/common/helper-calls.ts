import type { expression, Template } from "../../src/authoring.ts";

/** Puts the arguments of `name a b` between parentheses, and leaves the arguments themselves to other edits. */
export function parenthesize(
  template: Template,
  { callee, args, end }: expression.Helper,
  signs: readonly string[] = [],
): void {
  args.forEach((arg, index) => {
    const previous = args[index - 1] ?? callee;
    if (arg.kind === "hash" && previous.kind === "hash") return;
    template.replace({ start: previous.end, end: arg.start }, (index === 0 ? "(" : ", ") + (signs[index] ?? ""));
  });
  template.insert(end, ")");
}
