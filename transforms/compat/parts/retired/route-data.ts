import type { Part } from "../../part.ts";
import { wrapMethod } from "../wrap.ts";

/** `map-keys` lists the keys that are not serialized, and the route deletes every listed key that the URL lacks. */
export const unserializedRouteData: Part = {
  name: "unserialized-route-data",
  kind: "repair",
  about:
    "A new URL removes from the route's can-map only the keys that it serializes. It can go with the last can-map.",
  needs: [wrapMethod],
  source: `
wrapMethod("unserialized-route-data", canReflect, "update", function (inner, [map, data]) {
  if (map !== route.data || !(map instanceof CanMap)) return inner.call(this, map, data);
  for (const key of Object.keys(map.serialize())) {
    if (!(key in data)) map.removeAttr(key);
  }
  return canReflect.assign(map, data);
});`,
};
