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
  "naming",
  "manifest",
  "report",
  "user-transforms",
  "trials",
  "run",
  "api",
  "cli",
];

const CLASSES = "transforms/version-6/classes";

/** The subjects of the class transforms, ordered in the same way. */
const SUBJECTS = [
  "code",
  "core",
  "definitions",
  "placement",
  "data",
  "props",
  "lists",
  "maps",
  "can-map",
  "references",
  "observables",
  "components/options",
  "components/dom",
  "components/lifecycle",
  "components/view-model",
  "components/view",
  "components/callers",
  "components",
  "unseen",
  "repairs",
];

const ordered = (root, folders) =>
  folders.map((folder, index) => ({
    target: `${root}/${folder}`,
    from: root,
    except: folders.slice(0, index + 1),
    message: `${root}/${folder} may import only the layers below it.`,
  }));

const zones = [
  ...ordered("src", LAYERS),
  ...ordered(CLASSES, SUBJECTS),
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
