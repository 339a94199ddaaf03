import { defineConfig } from "vitest/config";

// Many tests start whole processes, so a slow machine needs far more than the default five seconds.
const limits = { testTimeout: 900_000, hookTimeout: 900_000 };
const needingChromium = ["browser", "real-apps", "e2e"];
const testsIn = (folder: string) => `${folder}/**/*.test.ts`;

export default defineConfig({
  test: {
    maxWorkers: "100%",
    globalSetup: "test/harness/setup.ts",
    projects: [
      {
        test: {
          ...limits,
          name: "node",
          include: [testsIn("test")],
          exclude: needingChromium.map((name) => testsIn(`test/${name}`)),
        },
      },
      ...needingChromium.map((name) => ({ test: { ...limits, name, include: [testsIn(`test/${name}`)] } })),
    ],
  },
});
