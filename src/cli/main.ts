import { constants } from "node:os";
import { CommanderError } from "commander";
import { causeOf, codeOf, Interrupted, UsageError } from "../base/errors.ts";
import { visible } from "../report/text.ts";
import { createCommand, type Flags, ownVersion } from "./flags.ts";

const EXIT = { done: 0, changesFound: 1, failed: 2, signalled: 128 };

async function main(): Promise<number> {
  const command = createCommand().parse();
  const flags = command.opts<Flags>();

  if (flags.version) return print(`${ownVersion()}\n`);
  if (flags.list) return print((await import("./catalog.ts")).listCatalog());
  if (flags.explain !== undefined) return print(await explanationOf(flags.explain));
  if (!command.args.length) command.help({ error: true });

  const { summary } = await (await import("./run.ts")).runCommand(command.args, flags);
  if (summary.errors) return EXIT.failed;
  return flags.check && summary.changed ? EXIT.changesFound : EXIT.done;
}

function print(text: string): number {
  process.stdout.write(text);
  return EXIT.done;
}

async function explanationOf(id: string): Promise<string> {
  const { catalogIds, explain } = await import("./catalog.ts");
  const text = explain(id);
  if (text !== undefined) return text;
  const { didYouMean } = await import("../base/near-names.ts");
  throw new UsageError(
    `Nothing is called ${JSON.stringify(id)}.${didYouMean(catalogIds(), id)} --list shows every id.`,
  );
}

function exitCodeFor(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.failed;
  const message =
    error instanceof UsageError
      ? error.message
      : `This is a fault in can-migrate. Please report it.\n${error instanceof Error ? error.stack : String(error)}`;
  process.stderr.write(`error: ${message.split("\n").map(visible).join("\n")}\n`);
  return error instanceof Interrupted ? EXIT.signalled + constants.signals[error.signal] : EXIT.failed;
}

let isOutputLost = false;
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error) => {
    // A reader that has seen enough, such as `head`, closes the pipe.
    if (["EPIPE", "ERR_STREAM_DESTROYED"].includes(codeOf(error)) || isOutputLost) return;
    isOutputLost = true;
    if (stream === process.stdout) exitCodeFor(new UsageError(`The output cannot be written: ${causeOf(error)}.`));
    process.exitCode = EXIT.failed;
  });
}

void main()
  .catch(exitCodeFor)
  .then((exitCode) => (process.exitCode ??= exitCode));
