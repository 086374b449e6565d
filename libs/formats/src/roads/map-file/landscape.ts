import { setImmediate } from 'node:timers/promises';
import simplify from 'simplify-js';
import { boxOf, encodeLine, mercator, metreAt, type Position } from '../../view/geometry.js';
import { AREA_KINDS, type GroundKind } from '../../view/ground.js';
import { joinLines } from '../join-lines.js';
import type { Landscape } from '../valhalla-engine.js';
import { type Tags, visitBackwards, type Visitor } from './osm-block.js';

const PLACES = ['city', 'town', 'village', 'suburb', 'hamlet'];
const BUILT_UP = ['residential', 'industrial', 'commercial', 'retail'];
const TOLERANCE_M = 3;

function kindOf({ natural, landuse = '', waterway, railway, service, tunnel }: Tags): GroundKind | undefined {
  if (natural === 'water' || waterway === 'riverbank' || landuse === 'reservoir') return 'water';
  if (natural === 'wood' || landuse === 'forest') return 'wood';
  if (BUILT_UP.includes(landuse)) return 'built-up';
  if (tunnel && tunnel !== 'no') return undefined;
  if (waterway === 'river' || waterway === 'canal' || natural === 'coastline') return 'river';
  return railway === 'rail' && !service ? 'railway' : undefined;
}

/** Lines of node ids that belong together: one way, or the outer or the inner ways of an area. */
interface Outline {
  kind: GroundKind;
  isHole: boolean;
  ways: number[][];
}

/**
 * The water, woods, built-up land, railways and place names of a map. A file lists nodes, then ways, then
 * relations, so one pass from its end learns what is wanted of each before it gets there.
 */
export async function readLandscape(blocksBackwards: AsyncIterable<Uint8Array>): Promise<Landscape> {
  const collector = new Collector();
  for await (const block of blocksBackwards) visitBackwards(block, collector);
  const features: Landscape['features'] = [];
  for (const [index, { kind, isHole, ways }] of collector.outlines.entries()) {
    // The build's sign of life must get through.
    if (index % 1000 === 0) await setImmediate();
    const isArea = AREA_KINDS.includes(kind);
    for (const ids of joinLines(ways, (id) => id)) {
      const found = ids.flatMap((id) => collector.positionOf(id) ?? []);
      // An extract can cut through an area, and what is left of that has no inside.
      if (found.length < 2 || (isArea && ids[0] !== ids.at(-1))) continue;
      const line = simplify(found, TOLERANCE_M * metreAt(found[0]));
      if (isArea && isClockwise(line) === isHole) line.reverse();
      features.push({ kind, box: boxOf(line), line: encodeLine(line) });
    }
  }
  const places = collector.places.sort((a, b) => a.rank - b.rank || b.population - a.population);
  return { features, places: places.map(({ name, lat, lon }) => ({ name, lat, lon })) };
}

/** Holes run the other way round, which lets one path fill all areas of a kind. */
const isClockwise = (ring: Position[]): boolean =>
  ring.reduce((sum, { x, y }, index) => sum + (ring.at(index - 1)!.x - x) * (ring.at(index - 1)!.y + y), 0) >
  0;

class Collector implements Visitor {
  readonly outlines: Outline[] = [];
  readonly places: (Landscape['places'][0] & { rank: number; population: number })[] = [];
  private readonly outlinesOfWay = new Map<number, Outline[]>();
  /** The wanted nodes in order of id, and their degrees. A city has millions, too many for a Map. */
  private nodes?: { ids: Float64Array; lats: Float64Array; lons: Float64Array };

  relation(tags: Tags, ways: () => { id: number; role: string }[]): void {
    const kind = tags.type === 'multipolygon' && kindOf(tags);
    if (!kind || !AREA_KINDS.includes(kind)) return;
    const [outer, inner] = [false, true].map((isHole): Outline => ({ kind, isHole, ways: [] }));
    this.outlines.push(outer, inner);
    for (const { id, role } of ways())
      this.outlinesOfWay.set(id, [...(this.outlinesOfWay.get(id) ?? []), role === 'inner' ? inner : outer]);
  }

  way(id: number, tags: Tags, nodes: () => number[]): void {
    const [kind, outlines = []] = [kindOf(tags), this.outlinesOfWay.get(id)];
    const ids = kind || outlines.length > 0 ? nodes() : [];
    if (ids.length < 2) return;
    for (const { ways } of outlines) ways.push(ids);
    if (kind && !outlines.some((outline) => outline.kind === kind))
      this.outlines.push({ kind, isHole: false, ways: [ids] });
  }

  node(id: number, lat: number, lon: number, tags?: Tags): void {
    if (!this.nodes) {
      const ids = Float64Array.from(this.outlines.flatMap(({ ways }) => ways.flat())).sort();
      this.nodes = { ids, lats: ids.map(() => NaN), lons: ids.map(() => NaN) };
    }
    const index = indexIn(this.nodes.ids, id);
    if (index >= 0) [this.nodes.lats[index], this.nodes.lons[index]] = [lat, lon];
    const rank = tags?.place && tags.name ? PLACES.indexOf(tags.place) : -1;
    if (rank >= 0)
      this.places.push({ name: tags!.name!, lat, lon, rank, population: Number(tags!.population) || 0 });
  }

  positionOf(id: number): Position | undefined {
    if (!this.nodes) return undefined;
    const { ids, lats, lons } = this.nodes;
    const index = indexIn(ids, id);
    return Number.isFinite(lats[index]) ? mercator({ lat: lats[index], lon: lons[index] }) : undefined;
  }
}

function indexIn(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return sorted[low] === value ? low : -1;
}
