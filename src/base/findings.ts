/** A reason to call for a person. `{name}` in the message is filled in where it is reported. */
export interface FindingKind {
  id: string;
  /** What is wrong and what to do, in a sentence or two. */
  message: string;
}

export type Details = Readonly<Record<string, string>>;

export const messageOf = (kind: FindingKind, details: Details = {}): string =>
  kind.message.replace(/\{(\w+)\}/g, (placeholder, name: string) =>
    Object.hasOwn(details, name) ? (details[name] as string) : placeholder,
  );
