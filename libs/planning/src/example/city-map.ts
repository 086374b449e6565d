import { power } from '../model/amounts.js';
import type { PointInput } from '#contract';
import type { Random } from '../model/random.js';
import { NAME_ENDS, NAME_STARTS, SITE_KINDS } from './catalogue.js';

// Flat farmland, far from any coast, so that the made-up city lies on dry land under real map tiles.
const CENTRE = { lat: 52.1, lon: 19.4 };
const KM_PER_DEGREE = 111.2;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/** Km east and north of the centre. */
export interface Spot {
  id: string;
  east: number;
  north: number;
}

export const kmBetween = (a: Spot, b: Spot): number => Math.hypot(a.east - b.east, a.north - b.north);

/** Lays out and names the points of a made-up city. */
export class CityMap {
  readonly points: PointInput[] = [];
  private readonly placeNames: string[];
  private named = 0;

  constructor(
    private readonly radiusKm: number,
    private readonly random: Random,
  ) {
    this.placeNames = random.shuffle(NAME_STARTS.flatMap((start) => NAME_ENDS.map((end) => start + end)));
  }

  /** Places of one kind, spread all around the centre. */
  belt(kind: string, count: number, [inner, outer]: [number, number]): Spot[] {
    const turn = this.random.next();
    return Array.from({ length: count }, (_, index) => {
      const angle = 2 * Math.PI * (turn + (index + 0.6 * this.random.next()) / count);
      const km = this.radiusKm * (inner + (outer - inner) * this.random.next());
      const id = `${kind.replace(' ', '-')}-${index + 1}`;
      return this.add(id, `${this.nextName()} ${kind}`, km * Math.cos(angle), km * Math.sin(angle));
    });
  }

  /** Building sites, a few to each district. Districts lie like a sunflower's seeds, and so never overlap. */
  sites(count: number): Spot[] {
    const districts = Math.ceil(count / 4);
    const names = Array.from({ length: districts }, () => this.nextName());
    const scatter = (): number => ((this.random.next() - 0.5) * 1.3 * this.radiusKm) / Math.sqrt(districts);
    return Array.from({ length: count }, (_, index) => {
      const [district, nth] = [index % districts, Math.floor(index / districts)];
      const km = 0.75 * this.radiusKm * power((district + 0.5) / districts, 0.65);
      const angle = district * GOLDEN_ANGLE;
      const name = `${names[district]} ${SITE_KINDS[(district * 5 + nth) % SITE_KINDS.length]}`;
      return this.add(
        `site-${index + 1}`,
        name,
        km * Math.cos(angle) + scatter(),
        km * Math.sin(angle) + scatter(),
      );
    });
  }

  private nextName(): string {
    return this.placeNames[this.named++];
  }

  private add(id: string, name: string, east: number, north: number): Spot {
    const lat = CENTRE.lat + north / KM_PER_DEGREE;
    const lon = CENTRE.lon + east / (KM_PER_DEGREE * Math.cos((CENTRE.lat * Math.PI) / 180));
    this.points.push({ id, name, lat: Number(lat.toFixed(5)), lon: Number(lon.toFixed(5)) });
    return { id, east, north };
  }
}
