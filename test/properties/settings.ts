/** A fixed seed keeps CI steady. PROPERTY_RUNS and PROPERTY_SEED make a longer or another search. */
export function search(defaultRuns) {
  const numRuns = Number(process.env.PROPERTY_RUNS ?? defaultRuns);
  return { settings: { numRuns, seed: Number(process.env.PROPERTY_SEED ?? 6) }, timeout: 300_000 + numRuns * 5000 };
}
