// What the one built script offers. Each part is set up only when it is asked for.
export const runCommandLine = () => import("./main.ts");
export const loadTasks = () => import("../engine/tasks.ts");
export { tuneProcess } from "./tuning.ts";
