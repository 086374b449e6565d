const FREE = { maxLinks: null, minUtilization: 0 };

const optimal = (day, timeLimitSec, more) => ({ day, options: { timeLimitSec }, ...more });

/** `plot` puts a case's first seed into the chart. A `slow` case runs on the first seed alone. */
export const CASES = [
  optimal('town', 10, { plot: true }),
  optimal('district', 30, { plot: true }),
  optimal('region', 30, { plot: true }),
  optimal('city', 30, { plot: true }),
  optimal('city', 5, { rules: FREE }),
  optimal('city-timed', 45, { plot: true }),
  optimal('published/cumcm-2003b-mine', 30),
  optimal('metro', 45),
  optimal('metro', 300, { plot: true, slow: true }),
];

export const TEXTBOOK_DAYS = ['city', 'metro'];

/** VROOM knows no link limit and no utilization floor, so neither side has them. */
export const VROOM_CASES = ['town', 'district', 'region', 'city'].map((day) =>
  optimal(day, 30, { rules: FREE }),
);
