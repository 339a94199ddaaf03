// Types into a page and clicks through it, with a fixed date and seeded randomness, and records its text at each step.
import { installClock } from "./clock.ts";
import { watchErrors } from "./errors.ts";
import { settle } from "./tasks.ts";

const START = Date.UTC(2019, 0, 1, 12);
const FIELDS = "input:not([type=file],[type=submit],[type=button]),select,textarea";
const TARGETS = "button,input[type=submit],input[type=button],a,li,h2,span[class]";
const VALUES: Record<string, string> = { number: "42", range: "42", date: "2020-02-03" };

const errors: string[] = [];
const alerts: string[] = [];
const clock = installClock(watchErrors((message) => errors.push(message)));

let seed = 7;
Math.random = () => (seed = (seed * 16807) % 2147483647) / 2147483647;
Date.now = () => START + clock.now();
Object.assign(window, {
  Date: new Proxy(Date, { construct: (Real, args) => Reflect.construct(Real, args.length ? args : [Date.now()]) }),
  alert: (message: string) => alerts.push(`{${message}}`),
  confirm: () => true,
  prompt: () => "x",
});
// The browser goes through its history in its own time, and may leave the page.
Object.assign(history, { back() {}, forward() {}, go() {} });
addEventListener("submit", (event) => event.preventDefault());
addEventListener("click", (event) => {
  if ((event.target as Element).closest?.("a[href]:not([href^='#'])")) event.preventDefault();
});

const visible = (selector: string) =>
  [...document.querySelectorAll<HTMLInputElement>(selector)].filter((element) => element.getClientRects().length > 0);

const isToggle = (field: HTMLInputElement) => /checkbox|radio/.test(field.type);

async function snapshot(): Promise<string> {
  const end = clock.now() + 2500;
  for (let turn = 0; turn < 400; turn++) {
    await settle();
    if (!clock.fireNext(end)) break;
  }
  const values = visible("input,select,textarea").map((field) => `[${isToggle(field) ? field.checked : field.value}]`);
  const text = [document.body.innerText, ...values, ...alerts].join(" ");
  return text.replaceAll(location.host, "").replaceAll(location.pathname, "").replace(/\s+/g, " ").trim();
}

function fill(field: HTMLInputElement | HTMLSelectElement, index: number): void {
  if (field instanceof HTMLSelectElement) field.selectedIndex = field.options.length - 1;
  else if (isToggle(field)) return field.click();
  else field.value = VALUES[field.type] ?? `abc${index}`;
  for (const type of ["input", "change", "keyup", "blur"]) {
    const init = { bubbles: true, key: "Enter", keyCode: 13 };
    field.dispatchEvent(type === "keyup" ? new KeyboardEvent(type, init) : new Event(type, init));
  }
}

export interface Drive {
  /** It showed something at first, without an error. */
  loaded: boolean;
  steps: string[];
  errors: string[];
}

export async function drive(): Promise<Drive> {
  const steps = [await snapshot()];
  const loaded = errors.length === 0 && steps[0] !== "";
  for (let index = 0, field; index < 6 && (field = visible(FIELDS)[index]); index++) {
    fill(field, index);
    steps.push(await snapshot());
  }
  for (let index = 0, target; index < 8 && (target = visible(TARGETS)[index]); index++) {
    target.click();
    steps.push(await snapshot());
  }
  return { loaded, steps, errors };
}
