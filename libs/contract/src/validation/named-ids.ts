import { DEFAULTS } from '../day/defaults.js';
import type { SoundRequest } from './read-shape.js';

const distinct = (ids: Iterable<string | undefined>): Set<string> => {
  const set = new Set(ids);
  set.delete(undefined);
  return set as Set<string>;
};

/** The points that are listed, or named by a table. */
export const knownPoints = ({ points = [], distances = [] }: SoundRequest): Set<string> =>
  distinct(
    (function* () {
      for (const point of points) yield point?.id;
      for (const table of distances) yield* [...(table?.from ?? []), ...(table?.to ?? [])];
    })(),
  );

export const cargoOf = (item?: { cargo?: string }): string => item?.cargo ?? DEFAULTS.cargoId;

/** The cargoes that are listed, or named by a supply, a tip or a job. */
export const knownCargoes = ({
  cargoes = [],
  supplies = [],
  demands = [],
  orders = [],
  removals = [],
  tips = [],
}: SoundRequest): Set<string> =>
  distinct([
    ...cargoes.map((cargo) => cargo?.id),
    ...[...supplies, ...demands, ...orders, ...removals, ...tips].map(cargoOf),
  ]);
