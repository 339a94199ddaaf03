import type { Load } from "../../base/loading.ts";
import { append } from "../../base/search.ts";
import { ImportGraph } from "../graph.ts";
import type { Lead, Leads } from "./leads.ts";

export interface Links {
  graph: ImportGraph;
  /** By file, the leads that are too weak for the graph. */
  guesses: ReadonlyMap<string, readonly Lead[]>;
}

/** Links the files whose loads are given. Others are left out of the graph, even where they are loaded. */
export function linkFiles(loads: ReadonlyMap<string, readonly Load[]>, leads: Leads): Links {
  const imports = new Map<string, string[]>();
  const guesses = new Map<string, Lead[]>();
  for (const [path, ofFile] of loads) {
    const targets = new Set<string>();
    for (const load of ofFile) {
      const lead = leads.of(path, load);
      if (lead.kind === "outside") continue;
      if (load.kind === "mention" || lead.kind === "faint" || lead.kind === "anywhere") append(guesses, path, lead);
      else for (const target of lead.paths) if (target !== path && loads.has(target)) targets.add(target);
    }
    imports.set(path, [...targets]);
  }
  return { graph: new ImportGraph(imports), guesses };
}
