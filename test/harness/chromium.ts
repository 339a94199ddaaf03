import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser as Chromium, chromium, type Page as Tab } from "playwright-core";
import { type Browser, type Page, withinPageLimit } from "./browser.ts";
import { hashOf } from "./installs.ts";
import { serve } from "./server.ts";

const onPath = (name: string) => (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, name));

/** A Chromium that can reach loopback and nothing else. */
export function launchChromium(): Promise<Chromium> {
  const executablePath =
    process.env.CHROME_BIN ?? ["chromium", "chromium-browser", "google-chrome"].flatMap(onPath).find(existsSync);
  if (!executablePath) throw new Error("These tests need Chromium on the PATH, or its path in CHROME_BIN.");
  const args = ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  return chromium.launch({ executablePath, args });
}

export async function openChromium(): Promise<Browser> {
  const browser = await launchChromium();
  const files = new Map([["/blank.html", "<!doctype html>"]]);
  const server = await serve((path) => files.get(path));
  // Loading a page in an open tab is far quicker than opening one. A tab that failed is never used again.
  const idle: Tab[] = [];
  let pages = 0;

  function tagFor(code: string): string {
    const path = `/${hashOf(code)}.js`;
    files.set(path, code);
    return `<script src="${path}"></script>`;
  }

  async function visit<Result>({ before, body = "", after, result }: Page): Promise<Result> {
    const path = `/page-${pages++}.html`;
    const start = "<!doctype html><script>localStorage.clear()</script>";
    files.set(path, `${start}${before.map(tagFor).join("")}<body>${body}${after.map(tagFor).join("")}`);
    const tab = idle.pop() ?? (await browser.newPage());
    const value = await withinPageLimit(tab.goto(server.origin + path).then(() => tab.evaluate<Result>(result)));
    // Leaving at once stops whatever the page still has under way.
    await tab.goto(`${server.origin}/blank.html`).then(
      () => idle.push(tab),
      () => undefined,
    );
    return value;
  }

  return { visit, close: () => browser.close().finally(server.close) };
}
