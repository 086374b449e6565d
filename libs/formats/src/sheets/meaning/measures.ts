import { DEFAULTS, quote } from '#contract';
import { Measure, thousandths } from '../cells/values.js';
import { ask, type Findings, listed, say, Unreadable } from '../sheet.js';
import { type Entry, take, type TableList } from '../table/list.js';

/** What turns volumes and loads into tonnes. */
export interface Scales {
  cargoes: Entry[];
  fleets: Entry[];
}

const numberIn = (entry: Entry | undefined, field: string): number | undefined =>
  typeof entry?.[field] === 'number' ? entry[field] : undefined;

const allows = (ids: Entry[string], id: Entry[string]): boolean =>
  !Array.isArray(ids) || (ids as unknown[]).includes(id);

/** Turns a list's cubic metres and loads into tonnes. */
export function weighMeasures(
  { table, entries, placeOf }: TableList,
  scales: Scales,
  findings: Findings,
): void {
  const cargoes = new Map(scales.cargoes.map((cargo) => [cargo.id, cargo]));
  const told = new Set<string>();
  entries.forEach((entry, index) => {
    const [ownLoad, ownDensity] = ['tonnesPerLoad', 'density'].map(
      (field) => take(entry, field) as number | undefined,
    );
    const measure = entry.tonnes;
    if (!(measure instanceof Measure)) return;
    const id = String(entry.cargo ?? DEFAULTS.cargoId);
    const cargo = cargoes.get(id) ?? { id };
    const own = measure.unit === 'm3' ? ownDensity : ownLoad;
    const each =
      own ?? (measure.unit === 'm3' ? densityOf(cargo, measure) : loadOf(entry, cargo, scales.fleets));
    const place = placeOf(index, 'tonnes');
    if (each instanceof Unreadable) {
      ask(findings, place, each.cause, `/${table.name}/${index}/tonnes`);
      return void delete entry.tonnes;
    }
    entry.tonnes = thousandths(measure.amount * each);
    const message = `A load is taken as ${each} t, which is what the trucks carry.`;
    if (measure.unit === 'loads' && own === undefined && !told.has(message)) {
      say(findings, 'unit-assumed', place, message);
      told.add(message);
    }
  });
}

const densityOf = (cargo: Entry, measure: Measure): number | Unreadable =>
  numberIn(cargo, 'density') ??
  new Unreadable(
    `To weigh ${String(measure)}, the density of ${quote(String(cargo.id))} is needed, in t/m³. Give it in a column "density", here or under cargoes.`,
  );

function loadOf(job: Entry, cargo: Entry, fleets: Entry[]): number | Unreadable {
  const sizes = fleets
    .filter((fleet) => allows(fleet.cargoes, cargo.id) && allows(job.fleets, fleet.id))
    .map((fleet) => {
      const byVolume = (numberIn(fleet, 'capacityM3') ?? Infinity) * (numberIn(cargo, 'density') ?? Infinity);
      return thousandths(
        Math.min(Number(fleet.capacityTonnes) * (numberIn(cargo, 'loadFactor') ?? 1), byVolume),
      );
    });
  const distinct = [...new Set(sizes)].filter((size) => size > 0).sort((a, b) => a - b);
  if (distinct.length === 1) return distinct[0];
  const cause =
    distinct.length > 0
      ? `A load can be ${listed(distinct, 'or')} t, by the truck`
      : 'No fleet tells what a load weighs';
  return new Unreadable(
    `${cause}. Give tonnes, or add a column "tonnes per load", or write it in the header: "Loads (${distinct[0] ?? 20} t)".`,
  );
}
