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

/** Visit one page at a time. */
export function openJsdom(): Browser {
  const compiled = new Map<string, Script>();

  async function visit<Result>({ before, body = "", after, result }: Page): Promise<Result> {
    const dom = new JSDOM("<!doctype html><body>", {
      url: "http://localhost/",
      runScripts: "outside-only",
      pretendToBeVisual: true,
      virtualConsole: new VirtualConsole(),
    });
    const { window } = dom;
    const context = dom.getInternalVMContext();
    const stopForwarding = forwardRejections(dom);
    try {
      for (const code of before) {
        const script = compiled.get(code) ?? new Script(code);
        compiled.set(code, script);
        script.runInContext(context);
      }
      window.document.body.innerHTML = body;
      for (const code of after) {
        try {
          new Script(code).runInContext(context);
        } catch (error) {
          window.dispatchEvent(new window.ErrorEvent("error", { error }));
        }
      }
      return structuredClone(await withinPageLimit<Result>(Promise.resolve(new Script(result).runInContext(context))));
    } finally {
      window.close();
      await new Promise(setImmediate);
      stopForwarding();
    }
  }

  return { visit, close: async () => compiled.clear() };
}
