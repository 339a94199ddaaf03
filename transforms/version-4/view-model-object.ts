// CanJS 3 made `viewModel: {…}` a DefineMap, or a can-map where none was loaded. CanJS 4 makes it a SimpleMap.
import {
  canonicalModule,
  classesIn,
  code,
  memoize,
  propertyNamed,
  viewModelOf,
  viewModelOption,
  type CanClass,
  type Project,
  type Transform,
} from "../../src/authoring.ts";
import { renameKey } from "../version-3/keys.ts";
import { isNewerComponent } from "./scope/newer.ts";

const NAME = "can-component/view-model-object";

const importedModules = memoize(
  (project: Project) =>
    new Set(
      project.scripts.flatMap((script) => script.imports.ofCan.map(({ specifier }) => canonicalModule(specifier))),
    ),
);

/** The class that CanJS 3 made of an object under `viewModel` or `scope`, where a SimpleMap would not do. */
function baseFor(viewModel: CanClass): "DefineMap" | "CanMap" | undefined {
  const { owner, script, node, form, api } = viewModel;
  if (form !== "inline" || api !== "can-map" || !owner || isNewerComponent(owner)) return undefined;
  if (viewModel.members.all.length === 0) return undefined;
  const modules = importedModules(script.project);
  const literals = viewModel.members.sources.map(({ literal }) => literal);
  const isAttrStyle = /\.attr\s*\(/.test(script.source(node)) || literals.some((one) => propertyNamed(one, "define"));
  if (!isAttrStyle && (modules.has("can") || modules.has("can-define/map/map") || script.globals.has("can")))
    return "DefineMap";
  return literals.some((one) => propertyNamed(one, "define")) || modules.has("can-map") ? "CanMap" : undefined;
}

/** Whether this run turns a `viewModel` object into the definition of a DefineMap. */
export const isDefineObject = (viewModel: CanClass): boolean =>
  viewModel.script.project.runs(NAME) && baseFor(viewModel) === "DefineMap";

export const viewModelObject: Transform = {
  name: NAME,
  version: 4,
  summary: "A component's viewModel object stays the kind of map that CanJS 3 made of it",
  script(script) {
    for (const component of classesIn(script).filter(({ api }) => api === "component")) {
      const [option, viewModel] = [viewModelOption(component), viewModelOf(component)];
      const base = viewModel && baseFor(viewModel);
      if (!base || option?.type !== component || option.node.type !== "ObjectProperty") continue;
      const value =
        base === "CanMap" ? code`${script.imports.use(base, option.node)}.extend(${option.value})` : undefined;
      renameKey(option.node, "ViewModel", value);
    }
  },
};
