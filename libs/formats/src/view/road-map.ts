import type { Day } from '#contract/day/index';
import type { PlanMap } from '#contract/plan';
import { type Box, boxOf, decodeLine, mercator, type Position } from './geometry.js';
import type { Link } from './plan-view.js';

export interface Line {
  positions: Position[];
  box: Box;
}

export interface Place extends Position {
  name: string;
}

/** A plan's `map`, ready to draw. */
export interface RoadMap {
  credit: string;
  roadOf(link: Link): Line | undefined;
  ground: ReadonlyMap<string, Line[]>;
  places: Place[];
}

function lineOf(text: string): Line {
  const positions = decodeLine(text);
  return { positions, box: boxOf(positions) };
}

export function openRoadMap({ pointIndex }: Day, { credit, legs, ground, places }: PlanMap): RoadMap {
  const roads = new Map(
    legs.map(({ from, to, line }) => [`${pointIndex.get(from)} ${pointIndex.get(to)}`, lineOf(line)]),
  );
  return {
    credit,
    roadOf: ({ from, to }) => roads.get(`${from} ${to}`),
    ground: new Map(ground.map(({ kind, lines }) => [kind, lines.map(lineOf)])),
    places: places.map((place) => ({ name: place.name, ...mercator(place) })),
  };
}
