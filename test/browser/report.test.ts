import { afterAll, beforeAll, expect, it, onTestFinished } from "vitest";
import { renderHtml } from "../../src/report/html/page.ts";
import { launchChromium } from "../harness/chromium.ts";
import { fileReport, reportOf, sample } from "../report/sample.ts";

let browser;
beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());

/** Opens a report. The test fails if the page makes a request or logs an error. */
async function open(report) {
  const page = await browser.newPage({ offline: true });
  const problems = [];
  page.on("request", (request) => problems.push(request.url()));
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  onTestFinished(() => expect(problems).toEqual([]));
  await page.setContent(renderHtml(report));
  return page;
}

const lines = (count, word) => Array.from({ length: count }, (_, index) => `${word} ${index + 1}\n`).join("");
const finding = (id, line) => ({ id, message: "Look.", line, column: 1 });

const isInView = (locator) =>
  locator.evaluate((element) => {
    const { top, bottom } = element.getBoundingClientRect();
    return top >= 0 && bottom <= element.ownerDocument.defaultView.innerHeight;
  });

it("shows totals, files and a side-by-side diff", async () => {
  const page = await open(sample());
  await page.locator(".d2h-files-diff").first().waitFor();
  expect(await page.locator(".totals dd").allTextContents()).toEqual(["1", "1", "2", "1", "1"]);
  expect(await page.locator("nav a").allTextContents()).toEqual(["src/a b.js", "src/bad.js", "src/x.min.js"]);
  const side = (index) => page.locator(`td:nth-child(${2 * index + 2}) .d2h-code-line-ctn`).allTextContents();
  expect(await side(0)).toEqual(["one", "\ttwo(x)", "three"]);
  expect(await side(1)).toEqual(["one", "\t2(x)", "three"]);
});

it("keeps code as text", async () => {
  const code = `</script><img src="x"> &lt; {{a}} $& <!--<script>`;
  const page = await open(reportOf([fileReport(code, `-- a/b\n${code}\n`, `++ b/b\n${code}!\n`)]));
  await page.locator(".d2h-files-diff").first().waitFor();
  expect(await page.locator(".d2h-code-line-ctn").allTextContents()).toEqual(["-- a/b", "++ b/b", code, `${code}!`]);
  expect(await page.locator("img").count()).toBe(0);
});

it("shows long lines whole, side by side in a wide window and in one column in a narrow one", async () => {
  const long = `const address = "${"x".repeat(300)}"; // ${"and so on ".repeat(30)}`;
  const findings = [{ ...finding("look-here", 2), message: "y".repeat(300) }];
  const page = await open(reportOf([fileReport("a.js", `a\n${long}\n`, `a\n${long}!\n`, { findings })]));
  for (const [width, layout] of [
    [1400, ".d2h-files-diff"],
    [400, ".d2h-file-diff"],
  ]) {
    await page.setViewportSize({ width, height: 800 });
    await page.locator(layout).waitFor();
    const overflowing = await page
      .locator("html, .diff *, .finding p")
      .evaluateAll((all) => all.filter((one) => one.scrollWidth > one.clientWidth + 1).map((one) => one.outerHTML));
    expect(overflowing).toEqual([]);
  }
  await page.getByRole("link", { name: "a.js:2:1" }).click();
  await page.locator("tr.current", { hasText: "const address" }).waitFor();
});

it("goes to a file although the wrapped lines above it take more room than was kept", async () => {
  const files = ["a", "b", "c", "d"].map((name) => fileReport(name, lines(40, "old"), lines(40, "new ".repeat(40))));
  const page = await open(reportOf(files));
  await page.setViewportSize({ width: 400, height: 800 });
  await page.getByRole("link", { name: "d" }).click();
  await page.locator("#file-2 .d2h-file-wrapper").waitFor();
  expect(Math.abs((await page.locator("#file-3").boundingBox()).y)).toBeLessThan(2);
});

it("filters by path and by finding", async () => {
  const page = await open(sample());
  const shown = () => page.locator("nav a:visible, .group a:visible").allTextContents();
  await page.fill("#filter", "BAD");
  expect(await shown()).toEqual(["src/bad.js"]);
  expect(await page.locator("section:visible").count()).toBe(1);
  await page.fill("#filter", "look-here");
  expect(await shown()).toEqual(["src/a b.js", "src/a b.js:2:6"]);
});

it("draws few of 1,000 diffs at first, and goes to a finding's line in the last", async () => {
  const files = Array.from({ length: 1000 }, (_, index) =>
    fileReport(`src/${index}.js`, lines(60, "old"), lines(60, "new")),
  );
  files.at(-1).findings.push(finding("in-diff", 50));
  files.push(fileReport("kept.js", lines(60, "same"), undefined, { findings: [finding("no-diff", 40)] }));
  const page = await open(reportOf(files));
  await page.locator(".d2h-file-wrapper").first().waitFor();
  expect(await page.locator(".d2h-file-wrapper").count()).toBeLessThan(5);

  for (const [link, code] of [
    ["src/999.js:50:1", "old 50"],
    ["kept.js:40:1", "> 40 | same 40"],
  ]) {
    await page.getByRole("link", { name: link }).click();
    const current = page.locator(".current", { hasText: code });
    await current.waitFor();
    expect(await isInView(current)).toBe(true);
  }
});
