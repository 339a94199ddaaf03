import { Script } from "node:vm";
import { JSDOM, VirtualConsole } from "jsdom";
import { type Browser, type Page, withinPageLimit } from "./browser.ts";

/** Node reports a page's unhandled rejections as its own, so they are passed on to the page while it is open. */
function forwardRejections({ window }: JSDOM): () => void {
  const others = process.listeners("unhandledRejection");
  const forward = (reason: unknown) =>
    window.dispatchEvent(Object.assign(new window.Event("unhandledrejection"), { reason }));
  process.removeAllListeners("unhandledRejection").on("unhandledRejection", forward);
  return () => {
    process.off("unhandledRejection", forward);
    for (const listener of others) process.on("unhandledRejection", listener);
  };
}

/** A page that has run its first scripts, and stays open for more. */
export interface OpenPage {
  run<Result>(page: Omit<Page, "before">): Promise<Result>;
  close(): Promise<void>;
}

export function openPage(before: Script[]): OpenPage {
  const dom = new JSDOM("<!doctype html><body>", {
    url: "http://localhost/",
    runScripts: "outside-only",
    pretendToBeVisual: true,
    virtualConsole: new VirtualConsole(),
  });
  const { window } = dom;
  const context = dom.getInternalVMContext();
  for (const script of before) script.runInContext(context);

  async function hearingRejections<Result>(work: () => Promise<Result>): Promise<Result> {
    const stopForwarding = forwardRejections(dom);
    try {
      return await work();
    } finally {
      await new Promise(setImmediate);
      stopForwarding();
    }
  }

  async function run<Result>({ body = "", after, result }: Omit<Page, "before">): Promise<Result> {
    window.document.body.innerHTML = body;
    for (const code of after) {
      try {
        new Script(code).runInContext(context);
      } catch (error) {
        window.dispatchEvent(new window.ErrorEvent("error", { error }));
      }
    }
    return structuredClone(await withinPageLimit<Result>(Promise.resolve(new Script(result).runInContext(context))));
  }

  return {
    run: (page) => hearingRejections(() => run(page)),
    close: () => hearingRejections(async () => window.close()),
  };
}

const scripts = new Map<string, Script>();

export function compiled(code: string): Script {
  const script = scripts.get(code) ?? new Script(code);
  scripts.set(code, script);
  return script;
}

/** Visit one page at a time. */
export function openJsdom(): Browser {
  async function visit<Result>(page: Page): Promise<Result> {
    const opened = openPage(page.before.map(compiled));
    return opened.run<Result>(page).finally(opened.close);
  }

  return { visit, close: async () => scripts.clear() };
}
