// Runs a program of fixtures/behaviour and returns what it logs. An error is a line that starts with "!".
import { installClock } from "./clock.ts";
import { watchErrors } from "./errors.ts";
import { settle } from "./tasks.ts";

declare function loadCan(name: "can"): { stache(markup: string): (data: object) => DocumentFragment };

const LONGEST_PROGRAM_MS = 60_000;

const lines: string[] = [];
const fail = watchErrors((message) => lines.push(`! ${message}`));
const clock = installClock(fail);

const show = (value: unknown) => (value === undefined || Number.isNaN(value) ? String(value) : JSON.stringify(value));

const kit = {
  log: (label: string, ...values: unknown[]) => lines.push(`${label}: ${values.map(show).join(" ")}`),
  tick: (ms = 20) => new Promise((resolve) => setTimeout(resolve, ms)),
  text: (node: Node = document.body) => (node.textContent ?? "").replace(/\s+/g, " ").trim(),
  mount(markup: string) {
    const fragment = loadCan("can").stache(markup)({});
    const element = fragment.firstChild;
    document.body.appendChild(fragment);
    return element;
  },
};

type Program = (tools: typeof kit) => unknown;
type Load = () => Program | { default: Program };

export async function runProgram(load: Load | undefined): Promise<string[]> {
  if (!load) return lines;
  document.body.replaceChildren();
  let isDone = false;
  void (async () => {
    const loaded = load();
    await ("default" in loaded ? loaded.default : loaded)(kit);
    await kit.tick(5);
  })()
    .catch(fail)
    .finally(() => (isDone = true));
  for (await settle(); !isDone; await settle()) {
    if (!clock.fireNext(LONGEST_PROGRAM_MS)) return [...lines, "! never ends"];
  }
  return lines;
}
