/** The most that one request may ask for. Each is several times what a day of 50,000 loads needs. */
export const LIMITS = {
  /** Of a request as JSON, after any decompression. */
  bodyBytes: 64 * 1024 * 1024,
  /** Lists and objects inside one another. */
  nesting: 16,
  /** Lists, objects and strings in a JSON text. Each takes far more memory than its few bytes. */
  jsonParts: 2_000_000,
  /** In one object. Parsing slows sharply on objects with very many. */
  jsonFields: 32,
  /** In one list. */
  jsonItems: 500_000,
  /** Different sequences of field names that objects begin with. The parser makes a class for each. */
  jsonLayouts: 150_000,
  jsonValues: 12_000_000,
  /** Listed or named by a table. Roads keep a row of all points for each origin. */
  points: 5_000,
  tables: 50_000,
  tableCells: 5_000_000,
  cargoes: 200,
  supplies: 5_000,
  tips: 5_000,
  demands: 50_000,
  removals: 50_000,
  orders: 50_000,
  fleets: 500,
  trucks: 50_000,
  /** Every pair of cargoes. */
  changeovers: 40_000,
  /** Of one point. */
  closures: 100,
  /** In the plan that a replan starts from. */
  shifts: 100_000,
  /** Of one such shift. */
  breaks: 1_000,
  /** Supplies times demands and tips times removals, summed over cargoes, and loading times unloading points: the size of each LP. */
  pairs: 2_000_000,
  /** Loading times unloading points, times the different speeds of fleets: each speed has a table of minutes. */
  drivingTimes: 50_000_000,
  /** Counted in the smallest truck that may carry each cargo. */
  trips: 500_000,
  shiftMin: 7 * 24 * 60,
  timeLimitSec: 3_600,
  effort: 10_000,
  idLength: 200,
  nameLength: 1_000,
  /** Any tonnes, km, minutes or cost. Beyond it, sums lose their kilograms. */
  magnitude: 1e9,
  /** Checking stops after this many. */
  mistakes: 1_000,
} as const;

export type JsonLimits = Record<
  'bodyBytes' | 'jsonParts' | 'jsonFields' | 'jsonItems' | 'jsonLayouts' | 'jsonValues',
  number
>;

/** For the file that `ringhaul check` reads: room for the plan of the largest request. */
export const PLAN_FILE_LIMITS: JsonLimits = {
  bodyBytes: 4 * LIMITS.bodyBytes,
  jsonParts: 5 * LIMITS.jsonParts,
  // Another planner may add tables of its own, keyed by id.
  jsonFields: LIMITS.orders,
  jsonItems: LIMITS.jsonValues,
  jsonLayouts: LIMITS.jsonParts,
  jsonValues: LIMITS.jsonValues,
};

const grouped = (amount: number): string => String(amount).replace(/\B(?=(\d{3})+$)/g, ',');

/** The words of every refusal for size, such as `has 6,000 points, over the limit of 5,000`. */
export const overLimit = (amount: number, what: string, limit: number): string =>
  `has ${grouped(amount)} ${what}, over the limit of ${grouped(limit)}`;
