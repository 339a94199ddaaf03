import { verify, type Expectation } from "./verify.ts";

export default async function verifyAll(batch: readonly Expectation[]): Promise<(string | undefined)[]> {
  const problems = [];
  for (const expectation of batch) problems.push(await verify(expectation));
  return problems;
}
