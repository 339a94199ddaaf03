import { defineConfig } from "vitest/config";

// Many tests start whole processes, so a slow machine needs far more than the default five seconds.
const limits = { testTimeout: 120_000, hookTimeout: 600_000 };
const needingChromium = ["test/browser/**/*.test.ts"];
const needingRegistry = ["test/e2e/**/*.test.ts"];

export default defineConfig({
  test: {
    maxWorkers: "100%",
    globalSetup: "test/harness/setup.ts",
    projects: [
      {
        test: {
          ...limits,
          name: "node",
          include: ["test/**/*.test.ts"],
          exclude: [...needingChromium, ...needingRegistry],
        },
      },
      { test: { ...limits, name: "browser", include: needingChromium } },
      { test: { ...limits, name: "e2e", include: needingRegistry, testTimeout: 600_000 } },
    ],
  },
});
