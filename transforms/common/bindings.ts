import { attributesOf, bindingKind, type Template } from "../../src/authoring.ts";

/** Whether a template has a binding, in the syntax of any version. */
export const hasBindings = ({ elements }: Template): boolean =>
  elements.some((element) => attributesOf(element).some(({ name }) => bindingKind(name)));
