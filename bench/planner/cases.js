const FREE = { maxLinks: null, minUtilization: 0 };

const optimal = (day, timeLimitSec, more) => ({ day, options: { timeLimitSec }, ...more });

/**
 * Sources are the nearest unless a case says `sourcing: 'best'`. `plot` puts a case's first seed into the chart, and
 * a `slow` case runs on the first seed alone.
 */
export const CASES = [
  optimal('town', 10, { plot: true }),
  optimal('district', 30, { plot: true }),
  optimal('region', 30),
  optimal('city', 3),
  optimal('city', 10),
  optimal('city', 30, { plot: true }),
  optimal('city', 5, { rules: FREE }),
  optimal('city-timed', 20, { plot: true }),
  optimal('published/cumcm-2003b-mine', 30),
  optimal('metro', 45),
  optimal('metro', 300, { plot: true, slow: true }),
  optimal('district-slots', 30, { rules: FREE }),
  optimal('district-slots', 30),
  optimal('city-slots', 45, { rules: FREE }),
  optimal('city-slots', 45, { plot: true }),
  optimal('benchmarks/trips-250', 10),
  optimal('benchmarks/trips-250-loose', 10),
  optimal('benchmarks/trips-1000', 20),
  optimal('benchmarks/depots-500', 10),
  optimal('benchmarks/concrete-30', 10),
  optimal('town', 10, { sourcing: 'best' }),
  optimal('city', 10, { sourcing: 'best' }),
  optimal('city-timed', 20, { sourcing: 'best' }),
  optimal('district-sources', 30, { sourcing: 'best' }),
  optimal('city-sources', 30, { sourcing: 'best' }),
  optimal('district-trade', 30, { sourcing: 'best' }),
  optimal('city-trade', 45, { sourcing: 'best' }),
];

export const TEXTBOOK_DAYS = ['city', 'city-slots', 'metro'];

/** VROOM knows no link limit and no utilization floor, so neither side has them. */
export const VROOM_CASES = [
  ...['town', 'district', 'region', 'city', 'district-slots'].map((day) => optimal(day, 30, { rules: FREE })),
  optimal('benchmarks/trips-250', 10, { rules: FREE }),
];
