import { attributeValue, WHOLE, type stache, type t, type Template } from "../../src/authoring.ts";

/** The `<can-import>` from which done-autorender takes the class of a page's view-model. */
export const viewModelImport = ({ elements, text }: Template): stache.Element | undefined =>
  elements.findLast(
    (one) =>
      one.name === "can-import" &&
      /^@?viewModel$/.test(attributeValue(text, one, "export-as") ?? attributeValue(text, one, "as") ?? ""),
  );

/** What that module exports. */
export function autorenderViewModel(template: Template): t.Node | undefined {
  const element = viewModelImport(template);
  const specifier = element && attributeValue(template.text, element, "from");
  const exports = specifier
    ? template.file.project.resolve(template.file, specifier)?.scripts[0]?.module.exports
    : undefined;
  return (exports?.get("default") ?? exports?.get(WHOLE))?.[0];
}
