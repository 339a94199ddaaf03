import { expect, test } from "vitest";
import { chooseTransforms } from "../../src/run/transform-choice.ts";
import { transforms } from "../../transforms/index.ts";
import { errorsIn, migrateFiles } from "../harness/fixtures.ts";

/** The files of `version-3` in can-migrate 2.3.2. */
const NAMES = `
  can-addClass/replace can-addEvent/replace can-ajax/replace can-append/replace can-batch/replace
  can-buildFragment/replace can-camelize/replace can-capitalize/replace can-component-rename/can-component-rename
  can-component/import can-component/replace can-component/require can-compute/import can-compute/replace
  can-compute/require can-construct-super/import can-construct-super/require can-construct/import
  can-construct/replace can-construct/require can-control/import can-control/replace can-control/require
  can-data/can-data can-define/set-to-update can-deparam/replace can-dispatch/replace can-each/replace
  can-esc/replace can-event/import can-event/replace can-event/require can-extend/can-extend can-fixture/import
  can-fixture/replace can-fixture/require can-frag/replace can-getObject/replace can-hyphenate/replace
  can-isArray/replace can-isDeferred/replace can-isEmptyObject/replace can-isFunction/replace can-list/import
  can-list/replace can-list/require can-listenTo/replace can-makeArray/replace can-map-backup/import
  can-map-backup/require can-map-define/import can-map-define/require can-map/import can-map/replace can-map/require
  can-model/import can-model/replace can-model/require can-mustache/replace can-one/replace can-param/replace
  can-remove/replace can-removeEvent/replace can-route-pushstate/import can-route-pushstate/require can-route/import
  can-route/replace can-route/require can-stache-bindings/colon-bindings can-stache/import can-stache/replace
  can-stache/require can-stopListening/replace can-sub/replace can-underscore/replace can-view-attr/replace
  can-view-autorender/import can-view-autorender/replace can-view-autorender/require can-view-callbacks/import
  can-view-callbacks/replace can-view-callbacks/require can-view-href/import can-view-href/require
  can-view-import/import can-view-import/require can-view-live/import can-view-live/replace can-view-live/require
  can-view-parser/import can-view-parser/require can-view-scope/import can-view-scope/replace can-view-scope/require
  can-view-tag/replace can-view-target/import can-view-target/replace can-view-target/require
`
  .trim()
  .split(/\s+/);

const migrateScript = async (source, options) => {
  const { output, results } = await migrateFiles({ "app.js": source }, { from: 2, to: 3, ...options });
  expect(errorsIn(results)).toEqual([]);
  return output["app.js"];
};

test("every name of can-migrate 2 selects a transform of this step", () => {
  expect(NAMES).toHaveLength(98);
  for (const name of NAMES) {
    const request = { transform: [`version-3/${name}.js`], to: 3, cwd: import.meta.dirname };
    expect(chooseTransforms(transforms, request).names.size, name).toBeGreaterThan(0);
  }
});

const pathOf = (name) =>
  `can/${name.replace(/^can-/, "").replace("-", "/").replace("fixture", "util/fixture").replace("stache", "view/stache")}/`;
const PACKAGES = NAMES.filter((name) => name.endsWith("/import")).map((name) => name.replace("/import", ""));

test.each(PACKAGES)("%s/import and its /require move that module and no other", async (chosen) => {
  for (const [form, line] of [
    ["import", (module) => `import "${module}";\n`],
    ["require", (module) => `require("${module}");\n`],
  ]) {
    const source = PACKAGES.map((name) => line(pathOf(name))).join("");
    const expected = PACKAGES.map((name) => line(name === chosen ? name : pathOf(name))).join("");
    expect(await migrateScript(source, { transform: [`${chosen}/${form}.js`] })).toBe(expected);
  }
});

const CAPITALS = /^(component|construct|control|list|map|model|view\.scope)$/;

test.each(NAMES.filter((name) => name.endsWith("/replace") && name !== "can-mustache/replace"))(
  "%s takes its name off the can object",
  async (name) => {
    const dotted = name
      .replace(/^can-|\/replace$/g, "")
      .replace("view-autorender", "autorender")
      .replace("-", ".");
    const member = CAPITALS.test(dotted) ? dotted.replace(/\w(?=\w*$)/, (letter) => letter.toUpperCase()) : dotted;
    const output = await migrateScript(`import can from "can";\ncan.${member}(target);\ncan.when();\n`, {
      transform: [`${name}.js`],
    });
    expect(output).not.toContain(`can.${member}(`);
    expect(output).not.toContain("removed-in-3");
  },
);

test("a page that loads the 2.3 build is reported at that address", async () => {
  const page = '<script src="lib/jquery.js"></script>\n<script src="lib/can.jquery.js"></script>\n';
  const { results } = await migrateFiles({ "index.html": page }, { from: 2, to: 3 });
  expect(results[0].findings).toMatchObject([{ id: "removed-in-3", line: 2, column: 14 }]);
});

test("a method in a file that is not selected is reported in the template that calls it", async () => {
  const files = {
    "row.js": 'import Map from "can/map/";\nexport default Map.extend({ open(row, el) { el.hide(); } });\n',
    "row.stache": '<a can-click="open"></a>\n',
  };
  const { output } = await migrateFiles(files, { from: 2, to: 3, unselected: ["row.js"] });
  expect(output["row.js"]).toBe(files["row.js"]);
  expect(output["row.stache"]).toContain("TODO(can-migrate/bare-element)");
});

test("a view-model event's own arguments are counted as the target version counts them", async () => {
  const source = `import can from "can";
can.stache('<x-list (picked)="pick"/>')(new can.Map({ pick(context, el, ev, item) {} }));
`;
  expect(await migrateScript(source)).toContain("scope.event, scope.arguments[1])");
  expect(await migrateScript(source, { to: 5 })).toContain("scope.event, scope.arguments.0)");
});
