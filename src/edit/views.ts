// The links find templates to read. In a `Project`, each of them is a `Template`, which can be edited too.
import type { Node } from "@babel/types";
import type { CanClass } from "../link/classes.ts";
import * as views from "../link/views.ts";
import type { ParsedFile } from "../parsed/file.ts";
import type { ParsedScript } from "../parsed/script.ts";
import type { Template } from "./template.ts";

/** The templates that an expression may be: as a string, compiled, or imported. */
export const templatesOf = (node: Node) => views.templatesOf(node) as Template[];

/** The templates that a component renders; none if the code does not show them. */
export const viewsOf = (component: CanClass) => views.viewsOf(component) as Template[];

/** The strings of a file that are known to be given to stache. */
export const stringTemplatesOf = (file: ParsedFile) => views.stringTemplatesOf(file) as Template[];

/** The strings of a script that hold tags, and are not known to be given to stache. */
export const markupIn = (script: ParsedScript) => views.markupIn(script) as Template[];
