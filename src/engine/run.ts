import type { EngineOptions, EngineResult, ProjectInput } from "./types.ts";

export async function runEngine(input: ProjectInput, options: EngineOptions): Promise<EngineResult> {
  throw new Error(`No step leads to CanJS ${options.to} yet, so ${input.root} cannot be migrated.`);
}
