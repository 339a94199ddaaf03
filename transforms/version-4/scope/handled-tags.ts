import { literalOf, memoize, scriptOf, type Project } from "../../../src/authoring.ts";
import { tagHandlersIn, type TagHandler } from "../../common/tag-handlers.ts";

function addsContext({ callback }: TagHandler): boolean {
  const fn = literalOf(callback);
  return fn !== undefined && /\bscope\s*\.add\(/.test(scriptOf(fn).source(fn));
}

/** The tags whose own callback renders their content within a context that it adds. */
export const tagsAddingContext = memoize(({ scripts }: Project) => {
  const handlers = scripts.flatMap(tagHandlersIn).filter(addsContext);
  return new Set(handlers.map(({ tag }) => tag));
});
