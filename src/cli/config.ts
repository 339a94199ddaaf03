import { causeOf, UsageError } from "../base/errors.ts";
import { isRecord } from "../base/json.ts";
import { readSource } from "../files/read.ts";
import {
  isAliasTable,
  type MigrateOptions,
  moduleNameProblem,
  START_VERSIONS,
  TARGET_VERSIONS,
} from "../run/options.ts";
import { didYouMean } from "../base/near-names.ts";

type Settings = Omit<MigrateOptions, "paths">;

interface Rule {
  expected: string;
  accepts: (value: unknown) => boolean;
}

const FLAG: Rule = { expected: "true or false", accepts: (value) => typeof value === "boolean" };
const TEXTS: Rule = {
  expected: "a list of strings",
  accepts: (value) => Array.isArray(value) && value.every((item) => typeof item === "string"),
};
const oneOf = (values: readonly unknown[]): Rule => ({
  expected: `one of the numbers ${values.join(", ")}`,
  accepts: (value) => values.includes(value),
});

const RULES = new Map<string, Rule>([
  ["moduleToName", { expected: "an object that maps module names to local names", accepts: isRecord }],
  ["alias", { expected: "an object that maps names to paths", accepts: isAliasTable }],
  ["canVersion", oneOf(TARGET_VERSIONS)],
  ["from", oneOf(START_VERSIONS)],
  ["transform", TEXTS],
  ["skip", TEXTS],
  ["ignore", TEXTS],
  ["classFields", FLAG],
  ["tidy", FLAG],
  ["seal", FLAG],
  ["implicit", FLAG],
  ["packageJson", FLAG],
  ["jobs", { expected: "a whole number above 0", accepts: (value) => Number.isInteger(value) && Number(value) > 0 }],
]);

export const CONFIG_KEYS = [...RULES.keys()];

export function readConfig(path: string): Settings {
  const invalid = (problem: string) => new UsageError(`${path}: ${problem}`);
  let json: unknown;
  try {
    json = JSON.parse(readSource(path).text);
  } catch (error) {
    throw invalid(error instanceof SyntaxError ? `It is not valid JSON: ${error.message}.` : causeOf(error));
  }
  if (!isRecord(json)) throw invalid("It must hold a JSON object.");

  for (const [key, value] of Object.entries(json)) {
    // A file of the project must not be able to run a command.
    if (key === "test" || key === "install")
      throw invalid(`A command is taken only on the command line: use --${key}.`);
    const rule = RULES.get(key);
    if (!rule) {
      const hint = didYouMean(CONFIG_KEYS, key) || ` The settings are ${CONFIG_KEYS.join(", ")}.`;
      throw invalid(`${JSON.stringify(key)} is not a setting.${hint}`);
    }
    if (!rule.accepts(value)) throw invalid(`"${key}" must be ${rule.expected}, not ${JSON.stringify(value)}.`);
  }
  const problem = isRecord(json.moduleToName) ? moduleNameProblem(json.moduleToName) : undefined;
  if (problem) throw invalid(problem);

  const { canVersion, ...settings } = json;
  return { ...settings, to: canVersion } as Settings;
}
