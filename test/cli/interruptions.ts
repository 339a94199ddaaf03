/** Node flags that run some code in the process just before its nth call of an `fs` function. */
export function before(call, nth, code) {
  const hook = `import fs from "node:fs";
    const real = fs.${call};
    let calls = 0;
    fs.${call} = (...args) => { if (++calls === ${nth}) { ${code} } return real(...args); };
    (await import("node:module")).syncBuiltinESMExports();`;
  return { node: ["--import", `data:text/javascript,${encodeURIComponent(hook)}`] };
}

export const KILL = 'process.kill(process.pid, "SIGKILL")';
