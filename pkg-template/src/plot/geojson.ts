import type { Box, LineStringGeometry, MultiPolygonGeometry, PointGeometry, Region } from "../region/types.js";
import { checkRegion } from "./options.js";

export interface Feature {
  type: "Feature";
  geometry: MultiPolygonGeometry | LineStringGeometry | PointGeometry;
  properties: { kind: "fill" | "curve" | "point"; included: boolean };
}

export interface FeatureCollection {
  type: "FeatureCollection";
  bbox: Box;
  features: Feature[];
}

/** The merged picture as GeoJSON. Its coordinates are the plane's own, not longitudes and latitudes. */
export function toGeoJSON(region: Region): FeatureCollection {
  checkRegion("toGeoJSON", region);
  const { box, fill, curves, points } = region;
  const feature = (kind: Feature["properties"]["kind"], included: boolean, geometry: Feature["geometry"]): Feature => ({
    type: "Feature",
    geometry,
    properties: { kind, included },
  });
  const features = [
    ...(fill.coordinates.length > 0 ? [feature("fill", true, fill)] : []),
    ...curves.map(({ included, coordinates }) => feature("curve", included, { type: "LineString", coordinates })),
    ...points.map(({ included, coordinates }) => feature("point", included, { type: "Point", coordinates })),
  ];
  return structuredClone({ type: "FeatureCollection", bbox: box, features });
}
