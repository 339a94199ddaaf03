import { attributesOf, walkExpression, type Template, type Transform } from "../../src/authoring.ts";
import { isVersion2Template } from "./era.ts";
import { staysOnGlobal } from "./locals.ts";

const HELPERS = "can-stache/helpers/route";

/** `can-href="{page='home'}"` becomes `href="{{routeUrl page='home'}}"`. True if there was one. */
function rewriteLinks(template: Template): boolean {
  const links = template.elements.flatMap(attributesOf).filter(({ name }) => name === "can-href");
  for (const link of links) {
    const data = link.value
      ? template
          .source(link.value)
          .replace(/^\{|\}$/g, "")
          .trim()
      : "";
    const quote = link.quote || '"';
    template.replace(link, `href=${quote}{{${`routeUrl ${data}`.trim()}}}${quote}`);
  }
  return links.length > 0;
}

function usesRouteHelpers(template: Template): boolean {
  let isUsed = false;
  for (const { expression } of template.expressions)
    walkExpression(expression, (node) => (isUsed ||= node.kind === "lookup" && /^route(Url|Current)$/.test(node.key)));
  return isUsed;
}

export const routeLinks: Transform = {
  name: "can-stache/route-links",
  version: 3,
  summary: "Writes can-href with routeUrl, and imports the route helpers, which stache no longer brings",
  template(template) {
    const { script, file, text } = template;
    if (!/can-href|route(Url|Current)/.test(text)) return;
    const isNeeded = rewriteLinks(template) || (isVersion2Template(template) && usesRouteHelpers(template));
    if (!isNeeded || /can-stache(\/helpers\/route|-route-helpers)/.test(file.text)) return;
    const host = script ?? (file.isPage ? file.scripts.find((one) => !staysOnGlobal(one)) : undefined);
    if (host) return staysOnGlobal(host) ? undefined : host.imports.load(HELPERS);
    if (file.isPage && !/<can-import|can.view.autorender/.test(file.text)) return;
    const [, blank = "", indent = ""] = /^(\s*\n)?([ \t]*)/.exec(text) ?? [];
    const startsLine = blank !== "" || template.region?.start === 0;
    template.insert(blank.length, `${indent}<can-import from="${HELPERS}"/>${startsLine ? "\n" : ""}`);
    file.changes.packages.add("can-stache");
  },
};
