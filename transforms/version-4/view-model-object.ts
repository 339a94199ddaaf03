// CanJS 3 made `viewModel: {…}` a DefineMap, or a can-map where none was loaded. CanJS 4 makes it a SimpleMap.
import {
  canonicalModule,
  callOf,
  classesIn,
  memberName,
  scriptOf,
  type Script,
  type t,
  code,
  memoize,
  propertyNamed,
  viewModelOf,
  viewModelOption,
  type CanClass,
  type Project,
  type Transform,
} from "../../src/authoring.ts";
import { renameKey } from "../common/members.ts";
import { isOnVersion2 } from "../version-3/era.ts";
import { isNewerComponent } from "./scope/newer.ts";

const NAME = "can-component/view-model-object";

const importedModules = memoize(
  (project: Project) =>
    new Set(
      project.scripts.flatMap((script) => script.imports.ofCan.map(({ specifier }) => canonicalModule(specifier))),
    ),
);

function loadsDefineMap(script: Script): boolean {
  const modules = importedModules(script.project);
  return modules.has("can") || modules.has("can-define/map/map") || script.globals.has("can");
}

/** The class that CanJS 3 made of an object under `viewModel` or `scope`, where a SimpleMap would not do. */
function baseFor(viewModel: CanClass): "DefineMap" | "CanMap" | undefined {
  const { owner, node, form, api } = viewModel;
  const script = scriptOf(node);
  if (form !== "inline" || api !== "can-map" || !owner || isNewerComponent(owner)) return undefined;
  if (viewModel.members.all.length === 0) return undefined;
  const literals = viewModel.members.sources.map(({ literal }) => literal);
  const hasDefine = literals.some((one) => propertyNamed(one, "define"));
  const isAttrStyle = hasDefine || /\.attr\s*\(/.test(script.source(node)) || isOnVersion2(script);
  if (!isAttrStyle && loadsDefineMap(script)) return "DefineMap";
  return hasDefine || isOnVersion2(script) || importedModules(script.project).has("can-map") ? "CanMap" : undefined;
}

/** Whether the handlers of a component without a view-model use its properties, which a SimpleMap does not have. */
function needsDefineMap(component: CanClass): boolean {
  const { node } = component;
  const script = scriptOf(node);
  if (viewModelOption(component) || isNewerComponent(component) || !loadsDefineMap(script)) return false;
  const isProperty = (member: t.MemberExpression): boolean =>
    memberName(member.object) === "viewModel" && !callOf(member);
  return script.nodesIn(node, "MemberExpression").some(isProperty);
}

/** Whether this run turns a `viewModel` object into the definition of a DefineMap. */
export const isDefineObject = (viewModel: CanClass): boolean =>
  scriptOf(viewModel.node).project.runs(NAME) && baseFor(viewModel) === "DefineMap";

export const viewModelObject: Transform = {
  name: NAME,
  version: 4,
  summary: "A component's viewModel object stays the kind of map that CanJS 3 made of it",
  script(script) {
    for (const component of classesIn(script).filter(({ api }) => api === "component")) {
      const tag = component.members.named.get("tag")?.node;
      if (tag && needsDefineMap(component)) script.after(tag, code`,\nViewModel: {}`);
      const [option, viewModel] = [viewModelOption(component), viewModelOf(component)];
      const base = viewModel && baseFor(viewModel);
      if (!base || option?.type !== component || option.node.type !== "ObjectProperty") continue;
      const value =
        base === "CanMap" ? code`${script.imports.use(base, option.node)}.extend(${option.value})` : undefined;
      renameKey(option.node, "ViewModel", value);
    }
  },
};
