/** The words in the first lines of a compatibility module. Users have stored them, so they never change. */
export const COMPAT_SIGNATURE = "CanJS compatibility module, written by can-migrate";

/** Whether a text is a module that a run wrote. It is no user of the project's classes, and is never migrated. */
export const isGenerated = (text: string): boolean => text.slice(0, 1000).includes(COMPAT_SIGNATURE);
