/** Node flags that run some code in the process just before each call of an `fs` function. */
function beforeEach(call, code) {
  const hook = `import fs from "node:fs";
    const real = fs.${call};
    const calls = [];
    fs.${call} = (...args) => { calls.push(args); ${code} return real(...args); };
    (await import("node:module")).syncBuiltinESMExports();`;
  return { node: ["--import", `data:text/javascript,${encodeURIComponent(hook)}`] };
}

/** The same for its nth call alone. */
export const before = (call, nth, code) => beforeEach(call, `if (calls.length === ${nth}) { ${code} }`);

/** The first renames onto each file fail, as they do on Windows while another program has it open. */
export const held = (times, code) =>
  beforeEach(
    "renameSync",
    `if (calls.filter(([, to]) => to === args[1]).length <= (${times}))
       throw Object.assign(new Error("held"), { code: "${code}" });`,
  );

export const KILL = 'process.kill(process.pid, "SIGKILL")';
