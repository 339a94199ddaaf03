import { canName, constantString, literalOf, memoize, scriptOf, type Project } from "../../../src/authoring.ts";

/** The tags whose own callback renders their content within a context that it adds. */
export const tagsAddingContext = memoize(({ scripts }: Project) => {
  const registrations = scripts.flatMap((script) => script.methodCalls("tag"));
  const tags = registrations.flatMap(({ call, callee }) => {
    const [tag, callback] = call.arguments;
    const fn = canName(callee) === "viewCallbacks.tag" ? literalOf(callback) : undefined;
    return fn && /\bscope\s*\.add\(/.test(scriptOf(fn).source(fn)) ? (constantString(tag) ?? []) : [];
  });
  return new Set(tags);
});
