import { migrate } from "../../src/api/index.ts";
import { inTemporaryFolder, writeFiles } from "../harness/files.ts";

export const json = JSON.stringify;

export const TODO = `import { DefineMap } from "can";\nexport default DefineMap.extend("Todo", { name: "string" });\n`;

export const extending = (specifier) => `import Base from "${specifier}";\nexport const Urgent = Base.extend({});\n`;

/** The report of a dry run on some files. `prepare` can add what is no text. */
export const dryRun = (files, options = {}, prepare = (cwd) => void cwd) =>
  inTemporaryFolder((cwd) => {
    writeFiles(cwd, { "package.json": json({ name: "app" }), ...files });
    prepare(cwd);
    return migrate({ cwd, paths: ["."], from: 5, packageJson: false, jobs: 1, ...options });
  });

export const messagesIn = ({ files }) => files.flatMap(({ findings }) => findings.map(({ message }) => message));
