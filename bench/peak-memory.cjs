// Preloaded into every measured process, and into those that it starts.
process.on("exit", () => {
  const { appendFileSync } = process.getBuiltinModule("node:fs");
  appendFileSync(process.env.PEAK_MEMORY_FILE, `${process.resourceUsage().maxRSS}\n`);
});
