/** In the square that web maps give the world at zoom 0, or in pixels. */
export interface Position {
  x: number;
  y: number;
}

export type Box = [least: Position, most: Position];

export const WORLD = 256;
const MERCATOR_LIMIT = 85;
const EQUATOR_M = 40_075_000;
const RADIANS = Math.PI / 180;

export function mercator({ lat = 0, lon = 0 }: { lat?: number; lon?: number }): Position {
  const radians = Math.max(-MERCATOR_LIMIT, Math.min(MERCATOR_LIMIT, lat)) * RADIANS;
  return {
    x: WORLD * (0.5 + lon / 360),
    y: WORLD * (0.5 - Math.asinh(Math.tan(radians)) / (2 * Math.PI)),
  };
}

export const placeOf = ({ x, y }: Position): { lat: number; lon: number } => ({
  lat: Math.atan(Math.sinh(2 * Math.PI * (0.5 - y / WORLD))) / RADIANS,
  lon: 360 * (x / WORLD - 0.5),
});

/** The length of a metre on the ground at a position. */
export const metreAt = (position: Position): number =>
  WORLD / (EQUATOR_M * Math.cos(placeOf(position).lat * RADIANS));

export function boxOf(positions: readonly Position[]): Box {
  const least = { x: Infinity, y: Infinity };
  const most = { x: -Infinity, y: -Infinity };
  for (const { x, y } of positions) {
    least.x = Math.min(least.x, x);
    least.y = Math.min(least.y, y);
    most.x = Math.max(most.x, x);
    most.y = Math.max(most.y, y);
  }
  return [least, most];
}

export const overlaps = (a: Box, b: Box): boolean =>
  a[0].x <= b[1].x && b[0].x <= a[1].x && a[0].y <= b[1].y && b[0].y <= a[1].y;

export const extentOf = ([least, most]: Box): number => Math.max(most.x - least.x, most.y - least.y);

/** As an encoded polyline with five decimals: each step in latitude and longitude, five bits to a letter. */
export function encodeLine(line: readonly Position[]): string {
  const last = [0, 0];
  let text = '';
  for (const { lat, lon } of line.map(placeOf))
    [lat, lon].forEach((degrees, axis) => {
      const step = Math.round(degrees * 1e5) - last[axis];
      last[axis] += step;
      let bits = step < 0 ? ~(step << 1) : step << 1;
      for (; bits >= 32; bits >>= 5) text += String.fromCharCode(63 + 32 + (bits & 31));
      text += String.fromCharCode(63 + bits);
    });
  return text;
}

export function decodeLine(text: string, decimals = 5): Position[] {
  let at = 0;
  const step = (): number => {
    let bits = 0;
    for (let shift = 0, letter = 32; letter >= 32; shift += 5) {
      letter = text.charCodeAt(at++) - 63;
      bits |= (letter & 31) << shift;
    }
    return bits & 1 ? ~(bits >> 1) : bits >> 1;
  };
  const line: Position[] = [];
  for (let lat = 0, lon = 0; at < text.length;) {
    lat += step();
    lon += step();
    line.push(mercator({ lat: lat / 10 ** decimals, lon: lon / 10 ** decimals }));
  }
  return line;
}
