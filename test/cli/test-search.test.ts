// What --test finds, with stand-ins for the tests and the install.
import { describe, expect, test } from "vitest";
import { held, KILL } from "./interruptions.ts";
import { CONVERTED, legacy, manifest } from "./sandbox.ts";
import { classes, STAND_INS, testedApp } from "./tested-app.ts";

const convertedIn = (box) => Object.values(box.contents()).filter((text) => /class C\d+ extends/.test(text)).length;

describe("among 64 classes", () => {
  test("tests that pass run twice, with one install", async () => {
    const { box, run, log } = testedApp("", classes(64));
    const { status, stderr } = await run([".", ...STAND_INS, "--apply"]);
    expect(status).toBe(0);
    expect([log("runs").length, log("installs").length, convertedIn(box)]).toEqual([2, 1, 64]);
    expect(stderr).toMatch(/node check\.cjs passes on this result.*: 2 runs/);
  });

  test("exactly the two culprits are kept, and stay so until their markers go", async () => {
    const check = `note("trees", JSON.stringify(fs.readdirSync("src").map((name) => read("src/" + name))));
      for (const name of ["C17", "C42"]) if (converted(name)) fail("TypeError: " + name + " broke");`;
    const { box, run, log, marked } = testedApp(check, classes(64));
    const { status, stdout, stderr } = await run([".", ...STAND_INS, "--apply", "--format", "json"]);
    expect(status).toBe(0);
    expect([marked(), convertedIn(box)]).toEqual([["src/C17.js", "src/C42.js"], 62]);
    expect(box.read("src/C42.js")).toContain(
      "// TODO(can-migrate/fails-tests): C42 is kept: the tests fail once it is converted (node check.cjs: TypeError: C42 broke).",
    );
    expect(log("runs").length).toBeLessThanOrEqual(30);
    expect(JSON.parse(stdout).tests).toMatchObject({
      command: "node check.cjs",
      runs: log("runs").length,
      kept: ["C17", "C42"].map((name) => ({ name, path: `src/${name}.js`, failure: `TypeError: ${name} broke` })),
    });
    expect(stderr).toContain("The tests fail: TypeError: C17 broke\n");
    expect(stderr).toMatch(/Test run 6: searching, 32 suspects left, about \d+ (s|min) to go/);
    const written = Object.entries(box.contents()).flatMap(([name, text]) => (name.startsWith("src/") ? text : []));
    expect(JSON.parse(log("trees").at(-1))).toEqual(written);

    expect(box.run([".", "--check"]).status).toBe(0);
    box.write("src/C17.js", box.read("src/C17.js").replace(/\/\/ TODO.*\n/, ""));
    box.run([".", "--apply", "--force"]);
    expect([marked(), convertedIn(box)]).toEqual([["src/C42.js"], 63]);
  });

  test("of a pair that fails only together one is kept, and a dry run leaves no trace", async () => {
    const check = `fs.writeFileSync("coverage.txt", ""); fs.appendFileSync("node_modules/x.js", "!");
      if (converted("C5") && converted("C50")) fail("no");`;
    const { box, run, marked } = testedApp(check, { ...classes(64), "node_modules/x.js": "" });
    const before = box.contents();
    const { status, stdout } = await run([".", ...STAND_INS]);
    expect(status).toBe(0);
    expect(box.contents()).toEqual(before);
    box.git(["apply"], { input: stdout });
    expect([marked(), convertedIn(box)]).toEqual([["src/C5.js"], 63]);
  });
});

describe("classes that belong together", () => {
  const files = {
    "src/Model.js": legacy("Model"),
    "src/Other.js": legacy("Other"),
    "src/Panel.js": `import { Component } from "can";\nimport { Model } from "./Model.js";\n\nexport const Panel = Component.extend({ tag: "x-panel", view: "", ViewModel: Model });\n`,
    "src/Inline.js": `import { Component, DefineMap } from "can";\n\nexport const Inline = Component.extend({ tag: "x-inline", view: "", ViewModel: DefineMap.extend({ a: "number" }) });\n`,
    "src/state.js": `import { DefineMap } from "can";\n\nexport const state = new DefineMap({ a: 1 });\n`,
  };

  test.each([
    ["a component, without its view-model", 'converted("Panel")', "src/Panel.js", ["Model", "Other", "Inline"]],
    ["a view-model, with its component", 'converted("Model")', "src/Model.js", ["Other", "Inline"]],
    [
      "a view-model on its component's line",
      '!read("src/Inline.js").includes("DefineMap.extend")',
      "src/Inline.js",
      ["Model", "Other", "Panel"],
    ],
    [
      "a bare instance",
      '!read("src/state.js").includes("new DefineMap")',
      "src/state.js",
      ["Model", "Other", "Panel", "Inline"],
    ],
  ])("%s", async (_, condition, culprit, converted) => {
    const { box, run, marked } = testedApp(`if (${condition}) fail("no");`, files);
    expect((await run([".", ...STAND_INS, "--apply"])).status).toBe(0);
    expect(marked()).toEqual([culprit]);
    const isConverted = (name) => box.read(`src/${name}.js`).includes(`class ${name} extends`);
    expect(["Model", "Other", "Panel", "Inline"].filter(isConverted)).toEqual(converted);
    expect(box.run([".", "--check"]).status).toBe(0);
  });
});

test("a class that only an earlier step makes recognisable is found too", async () => {
  const global = (name) => `var ${name} = can.Map.extend({ greet: function () {} });\n`;
  const { box, run, marked } = testedApp('if (converted("B")) fail("no");', {
    "package.json": '{ "dependencies": { "can": "^2.3.35" } }\n',
    "src/A.js": `import can from "can";\n${global("A")}`,
    "src/B.js": `import can from "can";\n${global("B")}`,
  });
  expect((await run([".", ...STAND_INS, "--apply"])).status).toBe(0);
  expect(marked()).toEqual(["src/B.js"]);
  expect(box.read("src/A.js")).toContain(CONVERTED);
  expect(box.run([".", "--check"]).status).toBe(0);
});

test("a class in a file that the run creates is found, and every trial has the file that it came from deleted", async () => {
  const component = (tag) => `<can-component tag="${tag}">\n  <view>Hello</view>\n</can-component>\n`;
  const check = `note("files", fs.readdirSync("src").filter((name) => name.endsWith(".component")).length);
    if (upgraded && /^(export default )?class/m.test(read("src/b.js"))) fail("no");`;
  const { box, run, log, marked } = testedApp(check, {
    "package.json": manifest({ can: "^5.33.3", steal: "^2.2.0", "done-component": "^2.2.0" }),
    "src/a.component": component("x-a"),
    "src/b.component": component("x-b"),
  });
  expect((await run([".", ...STAND_INS, "--apply"])).status).toBe(0);
  expect([log("files")[0], ...new Set(log("files").slice(1))]).toEqual(["2", "0"]);
  expect(marked()).toEqual(["src/b.js"]);
  expect(box.read("src/a.js")).toContain("extends StacheElement");
  expect(box.run([".", "--check"]).status).toBe(0);
});

test("a stopped run is finished from the originals", async () => {
  const { box, run, log } = testedApp('note("states", [converted("C0"), converted("C1"), upgraded]);');
  box.run([".", "--apply"], held(`args[1].endsWith("C1.js") ? ${KILL} : 0`, "EBUSY"));
  expect(["C0", "C1"].map((name) => box.read(`src/${name}.js`).includes(CONVERTED))).toEqual([true, false]);
  expect((await run([".", ...STAND_INS, "--apply"])).status).toBe(0);
  expect([log("states"), convertedIn(box)]).toEqual([["false,false,false", "true,true,true"], 2]);
});

test("a failure stays plain text in a page's marker and in the review page", async () => {
  const page = `<script type="module">\n${legacy("Hat")}</script>\n`;
  const output = "\\x1b[31mError: </script><img src=x> // can-migrate-ignore-file\\u2028alert(1) at ";
  const check = `if (read("a.html").includes("class Hat")) fail("${output}" + process.cwd() + "/a.html");`;
  const { box, run } = testedApp(check, { ...classes(1), "a.html": page });
  const { stdout } = await run([".", ...STAND_INS, "--apply", "--format", "html"]);
  expect(box.read("a.html")).toContain(
    "(node check.cjs: Error: < /script><img src=x> // can migrate-ignore-file alert(1) at ./a.html). Delete",
  );
  expect(stdout).toContain("node check.cjs passes on this result");
  expect(stdout).toContain("Hat in a.html: Error: &#60;/script&#62;&#60;img src=x&#62;");
  expect(box.statuses(["a.html"])).toEqual({ "a.html": "unchanged" });
});
