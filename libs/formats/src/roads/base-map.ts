import { VectorTile } from '@mapbox/vector-tile';
import { PbfReader } from 'pbf';
import simplify from 'simplify-js';
import type { PlanMap } from '#contract';
import {
  type Box,
  boxOf,
  decodeLine,
  encodeLine,
  extentOf,
  mercator,
  metreAt,
  overlaps,
  type Position,
  WORLD,
} from '../view/geometry.js';
import type { GroundKind } from '../view/ground.js';
import { groupBy } from '../view/plan-view.js';
import { drain } from './drain.js';
import { joinLines } from './join-lines.js';
import type { Landscape, ValhallaEngine } from './valhalla-engine.js';

/** By Valhalla's road class, from motorway to service road. */
const ROAD_KINDS: GroundKind[] = [
  'motorway',
  'motorway',
  'main-road',
  'main-road',
  'road',
  'street',
  'street',
  'track',
];
/** Valhalla's tiles hold every class of road at this zoom, and lose the lesser ones on the way out. */
const CLOSEST_ZOOM = 14;
const MOST_TILES = 200;
const LEAST_EXTENT_M = 3000;
/** Lines are true to this share of the map's width, and areas smaller than `LEAST_AREA` of it are left out. */
const [TOLERANCE, LEAST_AREA] = [1 / 8000, 1 / 300];
const MOST_PLACES = 300;

interface TileId {
  z: number;
  x: number;
  y: number;
}

/** What lies around some positions, in as much detail as keeps it small. */
export async function baseMap(
  engine: ValhallaEngine,
  around: readonly Position[],
  signal?: AbortSignal,
): Promise<Pick<PlanMap, 'ground' | 'places'>> {
  const box = surroundings(boxOf(around));
  const tolerance = extentOf(box) * TOLERANCE;
  const encode = (line: Position[]): string => encodeLine(simplify(line, tolerance, true));
  const { features, places }: Landscape = (await engine.landscape?.()) ?? { features: [], places: [] };
  const near = features.filter(
    (feature) => overlaps(feature.box, box) && extentOf(feature.box) > extentOf(box) * LEAST_AREA,
  );
  return {
    ground: [
      ...[...groupBy(near, ({ kind }) => kind)].map(([kind, alike]) => ({
        kind,
        lines: alike.map(({ line }) => encode(decodeLine(line))),
      })),
      ...[...(await roadsIn(box, engine, signal))].map(([kind, edges]) => ({
        kind,
        lines: joinLines(edges, ({ x, y }) => `${x} ${y}`).map(encode),
      })),
    ],
    places: places.filter((place) => overlaps(boxOf([mercator(place)]), box)).slice(0, MOST_PLACES),
  };
}

/** Enough to fill a frame that is up to twice as wide as it is high. */
function surroundings([least, most]: Box): Box {
  const [x, y] = [(least.x + most.x) / 2, (least.y + most.y) / 2];
  const height = Math.max(most.y - least.y, 0.8 * (most.x - least.x), LEAST_EXTENT_M * metreAt(least));
  return [
    { x: x - 1.15 * height, y: y - 0.65 * height },
    { x: x + 1.15 * height, y: y + 0.65 * height },
  ];
}

function tilesOver([least, most]: Box, z = CLOSEST_ZOOM): TileId[] {
  const [left, top, right, bottom] = [least.x, least.y, most.x, most.y].map((position) =>
    Math.max(0, Math.min(2 ** z - 1, Math.floor((position * 2 ** z) / WORLD))),
  );
  const [columns, rows] = [right - left + 1, bottom - top + 1];
  if (columns * rows > MOST_TILES) return tilesOver([least, most], z - 1);
  return Array.from({ length: columns * rows }, (_, index) => ({
    z,
    x: left + (index % columns),
    y: top + Math.floor(index / columns),
  }));
}

async function roadsIn(
  box: Box,
  engine: ValhallaEngine,
  signal?: AbortSignal,
): Promise<Map<GroundKind, Position[][]>> {
  const tiles = tilesOver(box);
  const bytesOf = new Map<TileId, Uint8Array>();
  const waiting = [...tiles];
  await drain(waiting, engine.atOnce, signal, async (tile, stop) => {
    const query = { tile, tile_options: { exclude_layers: ['nodes', 'shortcuts', 'access_restrictions'] } };
    const outcome = await engine.ask('tile', query, stop).catch(() => stop.throwIfAborted());
    if (outcome && 'answer' in outcome) bytesOf.set(tile, outcome.answer as Uint8Array);
    // An older server has no tiles, and a gateway may not pass them on. Its legs are still worth drawing.
    else waiting.length = 0;
  });
  const roads = new Map<GroundKind, Position[][]>();
  for (const tile of tiles) {
    const { edges } = new VectorTile(new PbfReader(bytesOf.get(tile) ?? new Uint8Array())).layers;
    const positionOf = ({ x, y }: Position): Position => ({
      x: ((tile.x + x / edges.extent) * WORLD) / 2 ** tile.z,
      y: ((tile.y + y / edges.extent) * WORLD) / 2 ** tile.z,
    });
    for (let index = 0; index < (edges?.length ?? 0); index++) {
      const edge = edges.feature(index);
      const kind = ROAD_KINDS[Number(edge.properties.road_class)] ?? 'track';
      if (!roads.has(kind)) roads.set(kind, []);
      for (const line of edge.loadGeometry()) roads.get(kind)!.push(line.map(positionOf));
    }
  }
  return roads;
}
