import { readFileSync } from "node:fs";
import { Command, InvalidArgumentError, Option } from "commander";
import type { TargetVersion, Version } from "../base/types.ts";
import { type Format, formats } from "../base/report.ts";
import { START_VERSIONS, TARGET_VERSIONS } from "../run/options.ts";

export interface Flags {
  apply?: true;
  dryRun?: true;
  force?: true;
  silent?: true;
  config?: string;
  transform?: string[];
  skip?: string[];
  canVersion?: TargetVersion;
  from?: Version;
  check?: true;
  test?: string;
  install?: string;
  testTimeout?: number;
  format: Format;
  ignore?: string[];
  classFields?: true;
  tidy?: true;
  seal: boolean;
  implicit?: true;
  packageJson: boolean;
  list?: true;
  explain?: string;
  jobs?: number;
  version?: true;
}

const EXAMPLES = `
Examples:
  can-migrate .                         Show what would change in this project
  can-migrate . --apply                 Write the changes
  can-migrate . --test "npm test" -a    Write them, but keep the classes that fail your tests
  can-migrate 'src/**/*.js' --from 3    Start from CanJS 3, whatever package.json says
  can-migrate . --can-version 5         Stop at CanJS 5
  can-migrate . --check                 Fail in CI if legacy code has come back
  can-migrate . --format html > r.html  Make a page for the team to review
  can-migrate src -t ./mine.js          Run your own jscodeshift transform

Exit codes:
  0  Done, with or without findings
  1  --check found changes
  2  Wrong usage, no file matched, git refused, a file could not be read, parsed or written,
     or --test found no result that passes`;

export function createCommand(): Command {
  const command = new Command("can-migrate")
    .usage("[options] <file|folder|glob>...")
    .description("Migrates CanJS 2.3, 3, 4 and 5 code to CanJS 6. Prints a diff, and writes only with --apply.")
    .argument("[paths...]")
    .option("-a, --apply", "write the changes")
    .addOption(new Option("--dry-run", "write nothing, which is the default").conflicts("apply"))
    .option("--force", "apply although git has uncommitted changes, or there is no repository")
    .addOption(new Option("--check", "write nothing, and exit 1 if anything would change").conflicts("apply"))
    .option("--test <command>", "run these tests on a migrated copy, and keep the classes that fail them")
    .option("--install <command>", "what installs the new versions in that copy (default: your package manager)")
    .option(
      "--test-timeout <seconds>",
      "when a test run counts as failed (default: from the first run's time)",
      seconds,
    )
    .option("--can-version <3|4|5|6>", "the version to upgrade to (default: 6)", versionAmong(TARGET_VERSIONS))
    .option(
      "--from <2|3|4|5>",
      "the version the code is on (default: as in package.json)",
      versionAmong(START_VERSIONS),
    )
    .option("-t, --transform <name>", "run only transforms whose name contains this, or a jscodeshift file", collect)
    .option("--skip <name>", "leave out transforms whose name contains this", collect)
    .option("--ignore <glob>", "leave out these files", collect)
    .option("-c, --config <file>", "read settings from a JSON file")
    .option("--class-fields", "write static fields in place of static getters")
    .option("--tidy", "shorten the CanJS 6 classes wherever the project behaves the same")
    .option("--no-seal", "seal no class")
    .option("--implicit", "write bindings without el: and vm:")
    .option("--no-package-json", "leave package.json alone")
    .addOption(new Option("--format <format>", "what standard output carries").choices(formats).default("diff"))
    .option("-s, --silent", "print errors only")
    .option("-j, --jobs <n>", "the most threads to use (default: one fewer than the cores)", positiveInteger)
    .option("--list", "list the transforms and findings")
    .option("--explain <id>", "explain a transform or finding, with a before and after")
    .option("-v, --version", "print the version")
    .helpOption("-h, --help", "print this help")
    .addHelpText("after", EXAMPLES)
    .showHelpAfterError("--help lists the options.")
    .exitOverride();
  // can-migrate 2 takes these and does nothing with them, so scripts still pass them.
  for (const flag of ["--minimal", "--future", "--steal"]) command.addOption(new Option(flag).hideHelp());
  return command;
}

export function ownVersion(): string {
  // This runs from a bundle in dist/.
  const manifest = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")) as { version: string };
  return manifest.version;
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** People write `2.3` and `4.0` as well as `4`. */
function versionAmong(versions: readonly Version[]): (value: string) => Version {
  return (value) => {
    const major = /^v?(\d+)(?:\.(?:\d+|x))*$/.exec(value)?.[1];
    const version = versions.find((candidate) => String(candidate) === major);
    if (!version) throw new InvalidArgumentError(`It must be one of ${versions.join(", ")}.`);
    return version;
  };
}

function seconds(value: string): number {
  if (!(Number(value) > 0)) throw new InvalidArgumentError("It must be a number of seconds above 0.");
  return Number(value);
}

function positiveInteger(value: string): number {
  if (!/^[1-9]\d*$/.test(value)) throw new InvalidArgumentError("It must be a whole number above 0.");
  return Number(value);
}
