import js from "@eslint/js";
import importX from "eslint-plugin-import-x";
import globals from "globals";
import typescript from "typescript-eslint";

/** From the bottom up. Each may import only those before it. docs/architecture.md says what they hold. */
const LAYERS = [
  "base",
  "syntax",
  "stache",
  "regions",
  "parsed",
  "link",
  "edit",
  "authoring.ts",
  "steps",
  "files",
  "manifest",
  "report",
  "user-transforms",
  "run",
  "api",
  "cli",
];

const zones = [
  ...LAYERS.map((layer, index) => ({
    target: `src/${layer}`,
    from: "src",
    except: LAYERS.slice(0, index + 1),
    message: `src/${layer} may import only the layers below it.`,
  })),
  {
    target: LAYERS.slice(0, LAYERS.indexOf("run")).map((layer) => `src/${layer}`),
    from: "transforms",
    message: "Below src/run, transforms are passed in.",
  },
  { target: "transforms", from: "src", except: ["authoring.ts"], message: "Transforms import only src/authoring.ts." },
];

export default typescript.config(
  { ignores: ["dist", "fixtures", "coverage"] },
  js.configs.recommended,
  typescript.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**", "transforms/**"].map((folder) => `${folder}/*.ts`),
    plugins: { "import-x": importX },
    rules: { "import-x/no-restricted-paths": ["error", { basePath: import.meta.dirname, zones }] },
  },
);
