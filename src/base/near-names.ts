import { distance } from "fastest-levenshtein";

/** A sentence with up to three names that are, or have a part that is, a slip away from the query; else nothing. */
export function didYouMean(names: readonly string[], query: string): string {
  const wanted = query.toLowerCase().replace(/^version-\d\/|\.js$/g, "");
  const gap = (name: string) =>
    Math.min(...[name, ...name.split("/")].map((part) => distance(part.toLowerCase(), wanted)));
  const near = [...new Set(names)]
    .map((name) => ({ name, gap: gap(name) }))
    .filter(({ gap }) => gap <= Math.max(2, wanted.length / 2.5))
    .sort((a, b) => a.gap - b.gap)
    .slice(0, 3);
  return near.length ? ` Did you mean ${near.map(({ name }) => name).join(" or ")}?` : "";
}
