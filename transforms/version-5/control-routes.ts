import { scriptOf, type Transform } from "../../src/authoring.ts";
import { isPastFour } from "../common/era.ts";
import { useRepair } from "../compat/index.ts";
import { controlRoutes } from "../compat/parts/retired/control-routes.ts";
import { handlersIn, isRouteHandler } from "../version-3/handlers.ts";

/** The part needs CanJS 5's `route.urlData`, so it is written in this step and not in the one to 3. */
export const routeHandlers: Transform = {
  name: "can-control/routes",
  version: 5,
  summary: "Has the compatibility module run the route handlers of CanJS 2.3's controls",
  script(script) {
    for (const { node } of handlersIn(script).filter(isRouteHandler))
      if (!isPastFour(scriptOf(node))) useRepair(controlRoutes, node);
  },
};
