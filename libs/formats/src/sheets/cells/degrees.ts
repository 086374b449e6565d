import { quote } from '#contract';
import { Unreadable } from '../sheet.js';

export type Axis = 'lat' | 'lon';

const SIDES: Record<string, [Axis, number]> = {
  n: ['lat', 1],
  s: ['lat', -1],
  e: ['lon', 1],
  w: ['lon', -1],
  сш: ['lat', 1],
  юш: ['lat', -1],
  вд: ['lon', 1],
  зд: ['lon', -1],
};
const SIDE = String.raw`[nsewo]|[сю]\.? ?ш\.?|[вз]\.? ?д\.?`;
const PART = String.raw`\d{1,3}(?:[.,]\d+)?`;
const ANGLE = new RegExp(
  String.raw`^(${SIDE})? ?([+−-])?(${PART})(?:(?: ?[°º˚:] ?| )(${PART})(?:(?: ?['′’´:] ?| )(${PART}))?)? ?[°º˚'′’´"″”]{0,2} ?(${SIDE})?$`,
  'i',
);
const MAP_LINK = /^https?:\/\/\S*?[@=/](-?\d+\.\d+),(-?\d+\.\d+)/;
const WELL_KNOWN_TEXT = /^POINT ?\((-?[\d.]+) (-?[\d.]+)\)$/i;
const LONGEST = 80;

interface Angle {
  degrees: number;
  axis?: Axis;
}

/** Such as `52.431 N` or `52°30'32"N`. Undefined: it is no angle. */
function parseAngle(text: string): Angle | Unreadable | undefined {
  const [, before, sign, whole, minutes, seconds, after] = ANGLE.exec(text) ?? [];
  if (whole === undefined || (before && after)) return undefined;
  const parts = [whole, minutes, seconds].flatMap((part) => (part ? Number(part.replace(',', '.')) : []));
  if (parts.slice(0, -1).some((part) => part % 1 > 0) || parts.slice(1).some((part) => part >= 60))
    return undefined;
  const side = (before ?? after)?.toLowerCase().replace(/[. ]/g, '');
  if (side === 'o')
    return new Unreadable(
      `In ${quote(text)}, O is east in German and west in other languages. Write E or W.`,
    );
  const [axis, direction] = side ? SIDES[side] : [];
  const size = parts.reduce((sum, part, at) => sum + part / 60 ** at, 0);
  const degrees = parts.length > 1 ? Number(size.toFixed(6)) : size;
  return { degrees: direction === -1 || (sign && sign !== '+') ? -degrees : degrees, axis };
}

export function readAngle(text: string, axis: Axis): number | Unreadable | undefined {
  const angle = parseAngle(text);
  if (!angle || angle instanceof Unreadable) return angle;
  return angle.axis && angle.axis !== axis
    ? new Unreadable(`${quote(text)} is a ${angle.axis}, and this column holds ${axis}. Swap the two.`)
    : angle.degrees;
}

/** Both coordinates in one text, latitude first unless it says otherwise. Whole numbers alone are no position. */
export function readPosition(whole: string): Record<Axis, number> | undefined {
  const [, linkLat, linkLon] = MAP_LINK.exec(whole) ?? [];
  const [, textLon, textLat] = WELL_KNOWN_TEXT.exec(whole) ?? [];
  if (linkLat ?? textLat) return { lat: Number(linkLat ?? textLat), lon: Number(linkLon ?? textLon) };
  if (whole.length > LONGEST || !/\d/.test(whole)) return undefined;
  const text = whole.replace(/^[([]|[)\]]$/g, '');
  for (const gap of text.matchAll(/ ?[,;/] ?| /g)) {
    const halves = [text.slice(0, gap.index), text.slice(gap.index + gap[0].length)];
    const [one, other] = halves.map((half) => (/\d[.,]\d|[°º˚]/.test(half) ? parseAngle(half) : undefined));
    if (!one || !other || one instanceof Unreadable || other instanceof Unreadable) continue;
    const [lat, lon] = one.axis === 'lon' ? [other, one] : [one, other];
    if (lat.axis !== 'lon' && lon.axis !== 'lat') return { lat: lat.degrees, lon: lon.degrees };
  }
  return undefined;
}
