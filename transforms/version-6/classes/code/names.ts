import { scriptOf, type t } from "../../../../src/authoring.ts";

export const pascalCase = (text: string): string =>
  text.replace(/(?:^|[^\p{L}\p{N}]+)(.?)/gu, (_, first: string) => first.toUpperCase());

export const camelCase = (text: string): string => pascalCase(text).replace(/^./, (first) => first.toLowerCase());

/** A global of the platform, even where the script has given its name to something else. */
export const platform = (name: string, at: t.Node): string => (scriptOf(at).lookUp(name, at) ? `window.${name}` : name);
