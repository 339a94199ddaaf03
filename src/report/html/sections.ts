import { codeFrame, linesOnDisk, pointsIntoAfter } from "../frame.ts";
import { place } from "../messages.ts";
import { findingsById, nextSteps } from "../next-steps.ts";
import type { FileReport, Report, ReportedFinding } from "../../base/report.ts";
import { keptLine, testsSentence } from "../tests.ts";
import { count } from "../text.ts";
import { type Markup, markup } from "./markup.ts";

/** Whether it opens at first: a long list would push the diffs out of sight. */
const MOST_FINDINGS_SHOWN = 8;

const anchor = (file: number, { line, column, id }: ReportedFinding) => `file-${file}-${line}-${column}-${id}`;

const diffLines = (file: FileReport) => file.patch?.().hunks.flatMap(({ lines }) => lines) ?? [];

const labelOf = ({ operation }: FileReport) =>
  operation && (operation === "create" ? markup`<ins>new</ins>` : markup`<del>deleted</del>`);

export function overview(report: Report): Markup {
  const { summary, classes, warnings, notices, pending, pendingCommand, tests } = report;
  const totals: [number, string][] = [
    [summary.changed, "Changed files"],
    [classes.converted, "Converted classes"],
    [classes.kept, "Kept classes"],
    ...(classes.waiting ? [[classes.waiting, "Waiting classes"] as [number, string]] : []),
    [summary.findings, "Findings"],
    [summary.errors, "Errors"],
  ];
  const steps = nextSteps(report).map(
    ({ text, command }) => markup`<li>${text} ${command && markup`<code>${command}</code>`}</li>`,
  );
  return markup`<dl class="totals">${totals.map(([amount, label]) => markup`<div><dt>${label}</dt><dd>${amount}</dd></div>`)}</dl>
${tests && markup`<div class="tests"><p>${testsSentence(tests)}</p><ul>${tests.kept.map((kept) => markup`<li>${keptLine(kept)}</li>`)}</ul></div>`}
${steps.length > 0 && markup`<ol class="steps" aria-label="Next steps">${steps}</ol>`}
${warnings.map(({ id, message, path }) => markup`<p class="warning"><code>${id}</code> ${path && `${path}: `}${message}</p>`)}
${fold(
  count(notices.length, "notice"),
  notices.map(({ id, message }) => markup`<li><code>${id}</code> ${message}</li>`),
)}
${fold(
  markup`${count(pending.length, "file")} still to migrate ${pendingCommand && markup`<code>${pendingCommand}</code>`}`,
  pending.map((path) => markup`<li>${path}</li>`),
)}`;
}

const fold = (title: Markup | string, items: Markup[]) =>
  items.length > 0 && markup`<details><summary>${title}</summary><ul>${items}</ul></details>`;

export function findingGroups(report: Report, files: FileReport[]): Markup {
  const indexes = new Map(files.map((file, index) => [file, index]));
  const open = report.summary.findings <= MOST_FINDINGS_SHOWN && "open";
  const groups = findingsById(report).map(({ id, entries }) => {
    const items = entries.map(({ file, finding }) => {
      const index = indexes.get(file) ?? 0;
      return markup`<li data-file="${index}" data-id="${id}"><a href="#${anchor(index, finding)}">${place(file.path, finding)}</a> ${finding.message}</li>`;
    });
    return markup`<details class="group" ${open}><summary><code>${id}</code> ${entries.length}</summary><ul>${items}</ul></details>\n`;
  });
  return markup`${groups.length > 0 && markup`<h2>Findings</h2>`}${groups}`;
}

export function fileLink(file: FileReport, index: number): Markup {
  const lines = diffLines(file);
  const starting = (sign: string) => lines.filter((line) => line.startsWith(sign)).length;
  const change = file.patch
    ? markup`<ins>+${starting("+")}</ins> <del>&minus;${starting("-")}</del>`
    : file.status !== "unchanged" && markup`<span class="${file.status}">${file.status}</span>`;
  const findings = file.findings.length > 0 && markup`<b title="findings">${file.findings.length}</b>`;
  return markup`<li><a href="#file-${index}">${file.path}</a><small>${labelOf(file)} ${findings} ${change}</small></li>\n`;
}

export function fileSection(file: FileReport, index: number): Markup {
  const source = file.findings.length > 0 ? linesOnDisk(file) : [];
  const findings = file.findings.map((finding) => {
    const frame = codeFrame(source, finding).map(({ text }) => markup`${text}\n`);
    return markup`<div class="finding" id="${anchor(index, finding)}" data-line="${finding.line}" data-side="${Number(pointsIntoAfter(file))}"><p><code>${finding.id}</code> ${finding.message}</p><pre>${frame}</pre></div>`;
  });
  const reason =
    file.reason && markup`<p class="${file.status}">${place(file.path, file.position)}: ${file.reason}</p>`;
  // Room is kept for the diff, so that a link to a later file lands in the right place.
  const rows = diffLines(file).filter((line) => !line.startsWith("-")).length + (file.patch?.().hunks.length ?? 0);
  const diff = file.patch && markup`<div class="diff" style="min-height: ${rows * 20}px"></div>`;
  return markup`<section id="file-${index}" data-path="${file.path}" data-transforms="${file.transforms.join(" ")}"><h3>${file.path} <small>${labelOf(file)} ${file.transforms.join(", ")}</small></h3>${reason}${findings}${diff}</section>\n`;
}
