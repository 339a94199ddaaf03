import { findingKinds, notices, transforms } from "../../transforms/index.ts";
import { warningKinds } from "../manifest/warning-kinds.ts";
import { runWarningKinds } from "../run/warnings.ts";
import { ownCommand } from "../report/invocation.ts";
import { sectionsIn } from "../report/manual.ts";
import { packageFile } from "../report/package-file.ts";

type Entry = readonly [id: string, text: string];

const firstSentence = (text: string) => /^.*?\.(?=\s|$)/.exec(text)?.[0] ?? text;

function groups(): [title: string, entries: Entry[]][] {
  const steps = [3, 4, 5, 6].map((version): [string, Entry[]] => [
    `Transforms to CanJS ${version}`,
    transforms.filter((transform) => transform.version === version).map(({ name, summary }) => [name, summary]),
  ]);
  return [
    ...steps,
    ["Findings", findingKinds.map(({ id, message }) => [id, firstSentence(message)])],
    ["Notices", notices.map(({ id, message }) => [id, firstSentence(message)])],
    [
      "Warnings",
      Object.entries({ ...warningKinds, ...runWarningKinds }).map(([id, message]) => [id, firstSentence(message)]),
    ],
  ];
}

/** The text of `--list`. */
export function listCatalog(): string {
  const blocks = groups()
    .filter(([, entries]) => entries.length > 0)
    .map(([title, entries]) => {
      const width = Math.max(...entries.map(([id]) => id.length));
      return [title, ...entries.map(([id, text]) => `  ${id.padEnd(width)}  ${text}`)].join("\n");
    });
  return `${blocks.join("\n\n")}\n\nFor any of these with a before and after, run: ${ownCommand(["--explain"])} <id>\n`;
}

/** Every id that `--list` shows. */
export const catalogIds = (): string[] => groups().flatMap(([, entries]) => entries.map(([id]) => id));

/** The text of `--explain`: the manual's section on an id, given as a marker, `--list` or can-migrate 2 writes it. */
export function explain(id: string): string | undefined {
  const name = id.replace(/^(can-migrate|version-\d)\//, "").replace(/\.js$/, "");
  const aliased = transforms.filter(({ aliases }) => aliases?.includes(name)).map((transform) => transform.name);
  const sections = [...new Set([id, name, ...aliased])].flatMap((key) => sectionsIn(packageFile("docs"), key));
  return sections.length > 0 ? `${sections.join("\n\n")}\n` : undefined;
}
