// The contexts around each place of a template, out to the data that it is rendered with.
import {
  componentsRendering,
  parseExpression,
  UNKNOWN,
  valuesOf,
  type stache,
  type Template,
} from "../../../src/authoring.ts";
import { autorenderViewModel } from "../../common/autorender.ts";
import { componentPart, dataGivenTo, partialUses, sitesIncluding, sitesOf, type Site } from "../../common/sites.ts";
import { canSearch, loadersOf, mayBeIncluded } from "./hosts.ts";
import { evaluate } from "./reading.ts";

import { invocationOf, lazy, leaksScope, stepInto, viewModelFrame, type Chain, type Frame } from "./frames.ts";

const UNSEEN: Chain = [{ values: () => UNKNOWN, isLoose: true }, { values: () => UNKNOWN }];
const MOST_CHAINS = 8;
const MOST_FRAMES = 40;

function chainsInPartial(site: Site<stache.Mustache>): Chain[] {
  const { args } = invocationOf(parseExpression(site.template.text, site.node.expression));
  const [context] = args;
  if (!context) return chainsAt(site);
  const frame = { values: lazy(() => evaluate(site, context)), template: site.template };
  return chainsAt(site).map((chain) => [frame, ...chain]);
}

const orUnseen = (chains: Chain[]): Chain[] => (chains.length > 0 && chains.length <= MOST_CHAINS ? chains : [UNSEEN]);

/** The chains around the places that include something. Those inside the thing itself repeat it to any depth. */
function around<Node extends stache.StacheNode>(
  sites: readonly Site<Node>[],
  isInside: (site: Site<Node>) => boolean,
  chainsOf: (site: Site<Node>) => Chain[],
): Chain[] {
  const outer = sites.filter((site) => !isInside(site));
  const chains = orUnseen(outer.length > MOST_CHAINS ? [] : outer.flatMap(chainsOf));
  return outer.length === sites.length ? chains : chains.map((chain) => [UNSEEN[0] as Frame, ...chain]);
}

function findRoots(template: Template): Chain[] {
  const isInside = (site: Site): boolean => site.template === template;
  const views = componentsRendering(template).flatMap((component) => {
    const outer = leaksScope(component) ? around(sitesOf(component), isInside, chainsAt) : [[]];
    return outer.map((chain) => [viewModelFrame(component, template), ...chain]);
  });
  const data = dataGivenTo(template);
  const part = componentPart(template, "view-model") ?? autorenderViewModel(template);
  const instances = part && valuesOf(part).map((value) => (value.kind === "class" ? value.type.as("instance") : value));
  const including = sitesIncluding(template);
  return [
    ...views,
    ...(data.length > 0 ? [[{ values: () => data, template }]] : []),
    ...(instances ? [[{ values: () => instances, isViewModel: true, template }]] : []),
    ...(including.length > 0 ? around(including, isInside, chainsInPartial) : []),
  ];
}

const known = new WeakMap<object, Chain[]>();

/** Computes the chains of a template or a node once. A cycle back to it sees nothing. */
function once(holder: object, compute: () => Chain[]): Chain[] {
  if (!known.has(holder)) known.set(holder, [UNSEEN]).set(holder, compute());
  return known.get(holder) as Chain[];
}

const rootsOf = (template: Template): Chain[] =>
  once(template, () => {
    const roots = findRoots(template);
    const isSearched = canSearch(template) && mayBeIncluded(template);
    return roots.length > 0 || isSearched ? orUnseen(roots) : [[{ values: () => UNKNOWN }]];
  });

/** Whether nothing shows what a template is rendered with. */
export const hasUnknownData = (template: Template): boolean =>
  rootsOf(template).every((chain) => chain.every((frame) => frame.values().every(({ kind }) => kind === "unknown")));

/** Whether the app loads such a template at run time. All that it can be given is then somewhere in the project. */
export const isLoadedByApp = (template: Template): boolean =>
  hasUnknownData(template) && loadersOf(template).length > 0 && canSearch(template);

/** Each way in which a node may be rendered. */
export function chainsAt({ template, node }: Site): Chain[] {
  const { parent } = node;
  if (parent.kind === "template") return rootsOf(template);
  if (parent.kind === "section" && parent.open.sigil === "<") {
    const uses = partialUses(template.file.project, template.source(parent.open.expression));
    const isInside = (use: Site): boolean => use.node.start >= parent.start && use.node.end <= parent.end;
    return once(parent.open, () =>
      around(
        uses.filter((use) => use.template === template),
        isInside,
        chainsInPartial,
      ),
    );
  }
  const outer = (): Chain[] => chainsAt({ template, node: parent });
  const isAttribute = parent.kind === "attribute" || (parent.kind === "element" && node.start < parent.open.end);
  if (isAttribute || (node.kind === "element" && node.name === "can-template")) return outer();
  const branch = parent.kind === "section" && parent.else && node.start >= parent.else.end ? parent.else : parent;
  return once(branch, () => {
    const step = stepInto(template, node);
    const limit = (chain: Chain): Chain =>
      chain.length > MOST_FRAMES ? [...chain.slice(0, MOST_FRAMES / 2), ...UNSEEN] : chain;
    return step ? outer().map((chain) => limit(step(chain))) : outer();
  });
}
