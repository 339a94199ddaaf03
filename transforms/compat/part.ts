/** A piece of the compatibility module. */
export interface Part {
  /** What it declares. A repair declares nothing, and has a name in kebab case. Users have stored it, so it stays. */
  name: string;
  /**
   * - `helper`: a function, class or constant that scripts import
   * - `repair`: statements that patch CanJS when the module loads
   * - `internal`: a declaration that only other parts use
   */
  kind: "helper" | "repair" | "internal";
  /** Why it is there, and when it can go. It becomes a comment. */
  about: string;
  /**
   * ES2015, with two spaces, double quotes and semicolons; no line starts with a bracket, and no string spans lines.
   * What `"can"` exports and `PACKAGE_OF` lists is imported when it is named, `Reflect` as `canReflect`.
   * TypeScript counts a helper's parameters, so an optional one needs a default.
   */
  source: string;
  /** The parts whose names it uses, or that must run before it. */
  needs?: readonly Part[];
  /** Other modules that it uses, by the name that it gives their main export. */
  modules?: Readonly<Record<string, string>>;
}

/** Some parts and all that they need, each after what it needs. */
export function withNeeds(parts: Iterable<Part>, ordered = new Map<string, Part>()): Part[] {
  for (const part of parts) {
    if (ordered.has(part.name)) continue;
    withNeeds(part.needs ?? [], ordered);
    ordered.set(part.name, part);
  }
  return [...ordered.values()];
}
