import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { isGenerated } from "../../base/generated.ts";
import type { FileReport, Report } from "../../base/report.ts";
import { headline } from "../summary.ts";
import { visible, withoutLineEnd } from "../text.ts";
import { Markup, markup } from "./markup.ts";
import { script } from "./script.ts";
import { fileLink, fileSection, findingGroups, overview } from "./sections.ts";
import { style } from "./style.ts";

const bundled = (path: string) =>
  readFileSync(createRequire(import.meta.url).resolve(`diff2html/bundles/${path}`), "utf8");

/** One page that needs no other file. Diffs are drawn in the browser as they scroll into view, which keeps it quick. */
export function renderHtml(report: Report): string {
  // The user's own code comes first.
  const files = report.files
    .filter((file) => file.status !== "unchanged" || file.findings.length > 0)
    .sort((a, b) => Number(isGenerated(a.after)) - Number(isGenerated(b.after)));
  const scripts = [bundled("js/diff2html.min.js"), script];
  const hashes = scripts.map((code) => `'sha256-${createHash("sha256").update(code).digest("base64")}'`);
  const diffs = JSON.stringify(files.map(hunksOf)).replaceAll("<", "\\u003c");

  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src ${hashes.join(" ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Migration to CanJS ${report.to}</title>
<style>${new Markup(bundled("css/diff2html.min.css") + style)}</style>
</head>
<body>
<nav aria-label="Files">
<input id="filter" type="search" placeholder="Filter by path or id" aria-label="Filter by path, finding or transform">
<p id="shown" role="status"></p>
<ul>${files.map(fileLink)}</ul>
</nav>
<main>
<h1>${headline(report)}</h1>
${overview(report)}
${findingGroups(report, files)}
${files.map(fileSection)}
</main>
<script id="diffs" type="application/json">${new Markup(diffs)}</script>
${scripts.map((code) => markup`<script>${new Markup(code)}</script>`)}
</body>
</html>
`.text;
}

const hunksOf = (file: FileReport) =>
  (file.patch?.().hunks ?? []).map((hunk) => ({
    ...hunk,
    lines: hunk.lines.map((line) => visible(withoutLineEnd(line))),
  }));
