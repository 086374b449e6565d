import { pixelOf, touches, type Frame } from './frame.js';
import { drawGround } from './ground.js';
import { drawLabels } from './labels.js';
import type { Layout, Position, Role, Site } from './layout.js';
import { short, tag, type Tag } from './markup.js';
import { along, isInView, keepRight, lengthOf, pathOf, pixelsOf } from './paths.js';
import { groupBy, type Leg, type LegKind } from './plan-view.js';
import type { Line } from './road-map.js';
import { ACTIVITY_NAMES } from './timeline.js';
import { amount, counted } from './wording.js';

const ROLE_NAMES: Record<Role, string> = {
  depot: 'Depot',
  loading: 'Loading',
  unloading: 'Unloading',
  transfer: 'Both',
};
/** The first are drawn on top, and named first. */
const BY_IMPORTANCE: Role[] = ['depot', 'loading', 'transfer', 'unloading'];

/** For a roomy map: more lines only blot it. Zooming in or filtering brings the lesser ones out. */
const MOST_LEGS: Record<LegKind, number> = { zero: 120, empty: 280, loaded: 450 };
const MOST_LABELS = 70;
const ROOMY_AREA = 900 * 600;
const MOST_ARROWS = 40;
const [ARROW_PX, LEAST_ARROWED_PX] = [12, 30];
const CROWD = 120;
/** Legs bend to their right, which keeps the way out apart from the way back. */
const BEND: Record<LegKind, number> = { loaded: 0.06, empty: 0.11, zero: 0.16 };

/** On a road, legs keep so many pixels to its right. */
const LANE_PX: Record<LegKind, number> = { loaded: 0, empty: 3, zero: 3 };
const LEG_GRAIN_PX = 3;
const MOST_GROUND_CORNERS = 80_000;

export interface MapDrawing {
  svg: Tag;
  /** What the reader should know about the drawing, if anything. */
  note: string;
}

/** Draws legs, which come busiest first, with the sites in `shown`. With no `groundCorners` there is no base map. */
export function drawMap(
  layout: Layout,
  legs: readonly Leg[],
  shown: readonly Site[],
  frame: Frame,
  groundCorners = MOST_GROUND_CORNERS,
): MapDrawing {
  const { roads } = layout;
  const base = groundCorners > 0 ? roads : undefined;
  const inView = legs.flatMap((leg) => {
    const ends = [leg.from, leg.to].map((index) => layout.sites.get(index));
    const [a, b] = ends.map((site) => site && pixelOf(site, frame));
    const road = roads?.roadOf(leg);
    return a && b && (road ? isInView(road, frame) : touches(frame, a, b)) ? [{ ...leg, a, b, road }] : [];
  });
  const room = Math.min(1, Math.max(0.4, (frame.width * frame.height) / ROOMY_AREA));
  const drawn = (Object.keys(MOST_LEGS) as LegKind[]).flatMap((kind) =>
    inView.filter((leg) => leg.kind === kind).slice(0, MOST_LEGS[kind] * room),
  );
  const sites = shown
    .map((site) => ({ ...site, ...pixelOf(site, frame) }))
    .filter((site) => touches(frame, site))
    .sort((a, b) => BY_IMPORTANCE.indexOf(a.role) - BY_IMPORTANCE.indexOf(b.role));
  const svg = tag(
    drawn.length > CROWD ? 'svg.map.crowded' : 'svg.map',
    { viewBox: `0 0 ${frame.width} ${frame.height}`, role: 'img', 'aria-label': 'Map of the routes' },
    base && drawGround(base, frame, groundCorners),
    drawLegs(drawn, inView[0]?.amount ?? 1, frame),
    drawSites(sites),
    drawLabels(
      sites.length < CROWD ? sites : sites.filter(isMain),
      frame,
      MOST_LABELS * (sites.length < CROWD ? 1 : room / 2),
      (base?.places ?? []).map((place) => ({ ...place, ...pixelOf(place, frame) })),
    ),
  );
  const notes = [
    !layout.geographic && 'The day has no coordinates, so this diagram is not to scale.',
    layout.unplaced.length > 0 &&
      `Left off for lack of coordinates: ${counted(layout.unplaced.length, 'point')}.`,
    drawn.length < inView.length &&
      `Showing the ${amount(drawn.length)} busiest of ${amount(inView.length)} legs.`,
    roads?.credit,
  ];
  return { svg, note: notes.filter(Boolean).join(' ') };
}

export function drawLegSample(kind: LegKind): (Tag | string)[] {
  const line = tag(`path.leg.${kind}`, { d: 'M1 8H23', 'stroke-width': 2 });
  return [tag('svg.map', { viewBox: '0 0 24 16', 'aria-hidden': 'true' }, line), ACTIVITY_NAMES[kind]];
}

export function drawRoleSamples({ sites }: Layout): Tag[] {
  const present = new Set([...sites.values()].map(({ role }) => role));
  return (Object.keys(ROLE_NAMES) as Role[])
    .filter((role) => present.has(role))
    .map((role) => {
      const marker = tag(`path.site.${role}`, { d: markerOf(role, { x: 8, y: 8 }, 5) });
      return tag(
        'li',
        tag('svg.map', { viewBox: '0 0 16 16', 'aria-hidden': 'true' }, marker),
        ROLE_NAMES[role],
      );
    });
}

type PlacedLeg = Leg & { a: Position; b: Position; road?: Line };

const at = (x: number, y: number): string => `${short(x)} ${short(y)}`;

function drawLegs(legs: PlacedLeg[], mostAmount: number, frame: Frame): Tag[] {
  const thinnest = legs.length > CROWD ? 0.7 : 1.4;
  const widthOf = (leg: Leg): number =>
    short(
      thinnest + Math.round(4 * Math.sqrt(leg.amount / mostAmount)) * (leg.kind === 'loaded' ? 0.45 : 0.2),
    );
  const arrows: Position[] = [];
  // Legs that share a road would pile their arrows up.
  const arrowOf = ({ arrow }: Shape): string => {
    if (!arrow || arrows.some((other) => lengthOf([other, arrow.at]) < ARROW_PX)) return '';
    arrows.push(arrow.at);
    return drawArrow(arrow);
  };
  return [...groupBy(legs, (leg) => `${leg.kind} ${widthOf(leg)}`).values()].flatMap((alike) => {
    const { kind } = alike[0];
    const shapes = alike.map((leg) => (leg.road ? alongRoad(leg.road, kind, frame) : asCurve(leg)));
    const lines = tag(`path.leg.${kind}`, {
      d: shapes.map(({ line }) => line).join(''),
      'stroke-width': widthOf(alike[0]),
    });
    return legs.length > MOST_ARROWS
      ? [lines]
      : [lines, tag(`path.arrow.${kind}`, { d: shapes.map(arrowOf).join('') })];
  });
}

/** The middle of a leg, moved to its right by a share of its length. */
function besideMiddle({ a, b }: PlacedLeg, share: number): Position {
  return { x: (a.x + b.x) / 2 - (b.y - a.y) * share, y: (a.y + b.y) / 2 + (b.x - a.x) * share };
}

interface Shape {
  /** Path data. */
  line: string;
  /** Where its arrowhead stands, and the way that it points. */
  arrow?: { at: Position; from: Position; to: Position };
}

function asCurve(leg: PlacedLeg): Shape {
  const { a, b, kind } = leg;
  const control = besideMiddle(leg, BEND[kind]);
  return {
    line: `M${at(a.x, a.y)}Q${at(control.x, control.y)} ${at(b.x, b.y)}`,
    arrow:
      lengthOf([a, b]) < LEAST_ARROWED_PX
        ? undefined
        : { at: besideMiddle(leg, BEND[kind] / 2), from: a, to: b },
  };
}

function alongRoad(road: Line, kind: LegKind, frame: Frame): Shape {
  const pixels = keepRight(pixelsOf(road, frame, LEG_GRAIN_PX), LANE_PX[kind]);
  const length = lengthOf(pixels);
  const [from, middle, to] = [-5, 0, 5].map((step) => along(pixels, length / 2 + step));
  return { line: pathOf(pixels), arrow: length < LEAST_ARROWED_PX ? undefined : { at: middle, from, to } };
}

function drawArrow({ at: { x, y }, from: a, to: b }: Required<Shape>['arrow']): string {
  const length = lengthOf([a, b]) || 1;
  const [dx, dy] = [(5 * (b.x - a.x)) / length, (5 * (b.y - a.y)) / length];
  return `M${at(x + dx, y + dy)}L${at(x - dx - dy, y - dy + dx)} ${at(x - dx + dy, y - dy - dx)}z`;
}

const isMain = ({ role }: Site): boolean => role === 'depot' || role === 'loading';

function drawSites(sites: Site[]): Tag[] {
  const size = (role: Role): number =>
    sites.length < CROWD ? 5.5 : role === 'depot' ? 5.5 : role === 'loading' ? 4.5 : 2.6;
  return [...groupBy(sites, ({ role }) => role)]
    .reverse()
    .map(([role, alike]) =>
      tag(`path.site.${role}`, { d: alike.map((site) => markerOf(role, site, size(role))).join('') }),
    );
}

/** A square, a triangle, a diamond and a circle. */
function markerOf(role: Role, { x, y }: Position, size: number): string {
  const [near, far, round] = [size, size * 1.35, size * 0.8].map(short);
  switch (role) {
    case 'depot':
      return `M${at(x - near, y - near)}h${2 * near}v${2 * near}h${-2 * near}z`;
    case 'loading':
      return `M${at(x, y - far)}L${at(x + far, y + near)}h${-2 * far}z`;
    case 'transfer':
      return `M${at(x, y - far)}l${far} ${far} ${-far} ${far} ${-far} ${-far}z`;
    case 'unloading':
      return `M${at(x - round, y)}a${round} ${round} 0 1 0 ${2 * round} 0a${round} ${round} 0 1 0 ${-2 * round} 0`;
  }
}
